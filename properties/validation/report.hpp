// All that is learnt about a proposal. A part that was not asked for is empty.
#pragma once

#include "properties/validation/differences.hpp"
#include "properties/validation/laws.hpp"
#include "properties/validation/litmus_changes.hpp"
#include "properties/validation/rewrites.hpp"

namespace thinair::validation {

struct Report {
  std::vector<LawReport> laws;
  std::vector<LitmusReport> litmus;
  std::vector<RewriteReport> transformations;
  std::optional<Differences> differences;

  /// For each definition, the programs of the other parts on which it may allow more than the
  /// other. With these, the report never finds no difference while showing one elsewhere.
  Both<std::vector<Program>> leads() const;
};

}  // namespace thinair::validation
