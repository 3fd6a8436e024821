// Stored witnesses, as a second opinion on a claim that generated cases did not refute.
#pragma once

#include "properties/runner/counterexample.hpp"

namespace thinair {

struct StoredWitness {
  std::filesystem::path file;
  Counterexample counterexample;
};

/// The first file in `folder` whose case refutes `property`, whatever it was saved for.
std::optional<StoredWitness> refutation_in(const std::filesystem::path& folder,
                                           const Property& property, const Method& method);

}  // namespace thinair
