// A transformation is valid when it gives no program a new outcome.
#pragma once

#include "generators/transformations/transformations.hpp"
#include "properties/property.hpp"
#include "properties/validation/hunt.hpp"

namespace thinair::validation {

/// An outcome that `definition` allows after some one application, and not before. A program with
/// locks is judged inside its fencings, since the bare definitions know nothing of exclusion.
std::optional<Evidence> new_outcome(const Transformation& transformation, const Program& program,
                                    const Definition& definition, Budget& budget,
                                    Engine engine = Engine::fast);

/// Some application has a justified outcome that SC did not allow before. Otherwise no definition
/// between those two can find fault with it.
bool could_gain_an_outcome(const Transformation& transformation, const Program& program,
                           Budget& budget);

/// "The transformation is valid", for each of them. They are no part of the suite, as the paper
/// does not claim them, but `check` and `replay` know them by name.
const Properties& transformation_claims();

}  // namespace thinair::validation
