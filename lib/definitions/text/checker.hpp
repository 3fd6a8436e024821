#pragma once

#include "lib/definitions/text/syntax.hpp"

namespace thinair::text {

/// How deep terms may nest once every call is replaced by its clause.
inline constexpr std::size_t max_expanded_nesting = 400;

/// Resolves names and sorts, from `allowed` down, and records the sort of each clause reached.
/// Throws `InputError` for a fault in any of those, and for a clause of `layer` that nothing
/// reaches. That layer is the last, and is read from `file`.
Theory check(std::vector<Clause>& clauses, std::size_t layer, const std::string& file);

}  // namespace thinair::text
