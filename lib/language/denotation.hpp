// From a program to its event structure (section 2).
#pragma once

#include <variant>

#include <thinair/structure.hpp>

#include "lib/language/program.hpp"

namespace thinair {

/// ⟦program⟧ over `program.values`. Its alphabet holds just the actions that occur.
/// Throws `InputError` past `max_events`, or when an expression has no value.
Structure denote(const Program& program);

/// What a file or a generated case is about.
using Subject = std::variant<Program, Structure>;

Structure structure_of(const Subject& subject);

}  // namespace thinair
