#pragma once

#include <thinair/definition.hpp>

namespace thinair {

/// Those of `wanted` that the game can reach: the ones in some C with ∅ ⊑* C, justified or not.
EventSet reachable_events(const Structure& es, const EventSet& wanted, Budget& budget);

}  // namespace thinair
