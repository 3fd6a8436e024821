// Evidence that the player loses: the `Territory` and `Defeat` of Certificate.Territory.
#pragma once

#include <vector>

#include "lib/certificates/cube.hpp"

namespace thinair::certificates {

/// A move of the opponent, after which no reply leaves `bound`. It denies the player each read that
/// is outside the bound and has no justifier in it.
struct Defeat {
  std::vector<Event> moves;
  EventSet bound;
};

/// A decision tree that sorts sets of events into those the player may reach and the rest.
struct Territory {
  enum class Kind : std::uint8_t {
    beyond,    ///< The player never gets here.
    held,      ///< The player may, and `defeats` limit the next step.
    stranded,  ///< Likewise, but the read `event` is unjustified, which in 2016 ends the game.
    ask,       ///< `next` is for the sets with `event`, then for those without it.
  };

  Kind kind = Kind::beyond;
  Event event{};
  std::vector<Defeat> defeats;
  std::vector<Territory> next;
};

/// A territory that holds ∅, that no AE step towards `goal` leaves, and that `goal` is beyond.
/// Throws `std::logic_error` if there is none.
Territory find_territory(Arena& arena, const EventSet& goal);

}  // namespace thinair::certificates
