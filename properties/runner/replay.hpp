// Checking a saved counterexample again, from its file alone.
#pragma once

#include "properties/runner/counterexample.hpp"

namespace thinair {

struct ReplaySettings {
  std::optional<Definition> definition;  ///< In place of the one that the file names.
  Engine engine = Engine::fast;
  std::uint64_t budget = 0;
  bool shrink = false;
};

struct Replayed {
  enum class Outcome { reproduced, premise_fails, claim_holds, undecided };

  const Property* property = nullptr;
  Definition definition;
  Outcome outcome = Outcome::undecided;
  std::optional<Counterexample> counterexample;  ///< When reproduced.
};

/// Throws `InputError` unless the document names a known property and definition.
Replayed replay(const Document& document, const ReplaySettings& settings);

}  // namespace thinair
