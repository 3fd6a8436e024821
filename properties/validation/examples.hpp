// Witnesses as litmus tests, which `thinair run` checks again.
#pragma once

#include "generators/transformations/transformations.hpp"
#include "properties/validation/hunt.hpp"

namespace thinair::validation {

/// Empty if the plan saves nothing.
std::filesystem::path examples_folder(const Plan& plan);

/// A file for the program before and one for it after. `replay` takes the first as well.
void save_pair(Witness& witness, const Transformation& transformation, const Definition& definition,
               const Plan& plan);

void save_difference(Witness& witness, std::string_view name, const Definition& allowing,
                     const Definition& forbidding, const Plan& plan);

}  // namespace thinair::validation
