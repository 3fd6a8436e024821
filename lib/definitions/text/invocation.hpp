#pragma once

#include <array>

#include "lib/definitions/text/syntax.hpp"

namespace thinair::text {

/// An engine's number for an event or a set.
using Operand = std::uint32_t;

/// A clause and its arguments: what the engines remember results by.
struct Invocation {
  std::uint32_t routine = 0;
  std::array<Operand, max_parameters + 1> arguments{};

  bool operator==(const Invocation&) const = default;
  std::uint64_t hash() const {
    std::uint64_t h = routine;
    for (const Operand argument : arguments) h = h * 1'000'003 + argument;
    h = (h ^ h >> 32U) * 0x9e3779b97f4a7c15U;
    return h >> 32U;
  }
};

}  // namespace thinair::text
