// What the generators promise of a program, and the shrinker keeps.
#pragma once

#include <thinair/structure.hpp>

#include "lib/language/program.hpp"

namespace thinair {

/// Each block releases just the locks that it acquires, innermost first, and none is acquired
/// while it is held.
bool is_well_bracketed(const Program& program);

/// Whether `es`, the structure of `program`, writes only values that it can read.
bool writes_only_its_values(const Program& program, const Structure& es);

}  // namespace thinair
