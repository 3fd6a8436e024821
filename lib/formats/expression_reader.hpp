// C's expressions, with each format's own atoms.
#pragma once

#include <functional>

#include "lib/formats/cursor.hpp"
#include "lib/language/program.hpp"

namespace thinair {

/// Reads whatever is not an operator or a parenthesis: a number, with its sign, or a name.
using AtomReader = std::function<Expression()>;

/// What `||` means outside the expression's own parentheses.
enum class BareBars : std::uint8_t { logical_or, end_expression };

Expression read_expression(Cursor& cursor, const AtomReader& atom,
                           BareBars bars = BareBars::logical_or);

}  // namespace thinair
