// Evidence that the player wins: the `Strategy` and `Round` of Certificate.Strategy.
#pragma once

#include <vector>

#include "lib/certificates/cube.hpp"

namespace thinair::certificates {

/// How the player answers every move of the opponent, by asking what that move holds.
struct Strategy {
  enum class Kind : std::uint8_t {
    won,         ///< What is known to be there justifies the goal.
    impossible,  ///< The opponent cannot get here, having to stay within `bound`.
    play,        ///< Add `event`, and go on with the one strategy of `next`.
    ask,         ///< `next` is for a move with `event`, then for one without it.
  };

  Kind kind = Kind::won;
  Event event{};
  EventSet bound;
  std::vector<Strategy> next;
};

/// One AE step, from the set that the round before it reached.
struct Round {
  EventSet reached;
  Strategy strategy;
};

/// The rounds that lead from ∅ to `goal`, or to a consistent set that includes it. Throws
/// `std::logic_error` if there are none.
std::vector<Round> find_rounds(Arena& arena, const EventSet& goal);

}  // namespace thinair::certificates
