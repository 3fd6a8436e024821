#pragma once

#include "lib/definitions/fast/board.hpp"
#include "lib/structures/flat_map.hpp"

namespace thinair::fast {

/// Justification is monotone, so the player's best reply is to go on until no move is left. Hence
/// C AE-justifies D exactly when each read of D∖C is justified in every terminal acyclic extension
/// of C. Those reads are *secured* at C.
class Opponent {
 public:
  explicit Opponent(Budget& budget) : budget_(&budget) {}

  /// Every call must be about the same board.
  EventSet secured(const Board& board, State state);

 private:
  Budget* budget_;
  FlatMap<EventSet, EventSet> secured_;
};

}  // namespace thinair::fast
