#pragma once

#include "generators/exhaustive/enumerate.hpp"

namespace thinair::exhaustive {

/// The variable at each site. Variables are numbered in the order in which they first appear.
using Placement = std::vector<std::uint8_t>;

/// A program, as a person would write it, that denotes `outline` with these variables.
Program program_of(const Outline& outline, const Placement& placement);

}  // namespace thinair::exhaustive
