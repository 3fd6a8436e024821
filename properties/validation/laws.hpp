// The paper's theorems, tested of the proposal and of the base on the same cases.
#pragma once

#include "properties/validation/plan.hpp"

namespace thinair::validation {

struct LawReport {
  std::string_view title;
  int size = 0;  ///< The most events in a case.
  Both<Result> results;

  /// The proposal breaks it and the base keeps it.
  bool newly_broken() const;
  /// Neither result is vacuous or undecided.
  bool answered() const;
};

/// `known` are saved counterexamples, which generated cases may be unlikely to reach. A law is also
/// tried on those whose property begins with the law's name, as `drf-across-conflict` does.
std::vector<LawReport> test_laws(const Plan& plan, const std::vector<Document>& known,
                                 const Progress& progress = {});

}  // namespace thinair::validation
