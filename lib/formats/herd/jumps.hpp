// From code with jumps to the paper's `if` and `while`.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "lib/language/program.hpp"

namespace thinair::herd {

struct Jump {
  std::optional<Expression> condition;  ///< It reads no variable.
  std::size_t target = 0;               ///< A step, or the number of steps for the end.
  Position position;
};

using Step = std::variant<Block, Jump>;

/// A block that makes the same accesses and assignments. Jumps that nest as branches and loops do
/// become those; otherwise a `scratch` register holds the place to go on from.
Block without_jumps(const std::vector<Step>& steps, const std::function<Register()>& scratch);

}  // namespace thinair::herd
