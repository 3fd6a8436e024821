// Statements that touch memory exactly once, and when two of them are independent.
#pragma once

#include <optional>
#include <vector>

#include "lib/language/program.hpp"

namespace thinair {

/// `r=x;`, or `x=M;` where M reads no shared variable.
struct PlainAccess {
  enum class Kind : std::uint8_t { read, write };

  Kind kind = Kind::read;
  Variable variable{};
  std::optional<Register> sets;
  std::vector<Register> uses;
  Expression value;  ///< What it read or wrote, as the next statement would say it.
};

std::optional<PlainAccess> plain_access(const Statement& statement);

bool reads_memory(const Expression& expression);

/// They touch different variables, and neither sets a register that the other sets or uses.
bool independent(const PlainAccess& a, const PlainAccess& b);

}  // namespace thinair
