// The orders in which a structure's threads can take turns to synchronize (reading R5).
#pragma once

#include <vector>

#include <thinair/definition.hpp>

namespace thinair {

/// One turn at synchronizing, across all the branches in which it is taken: a thread's n-th
/// critical section on a lock or, where K relates other labels, its n-th such event.
struct Turn {
  EventSet entries;  ///< Whole cells, pairwise in conflict: the acquires.
  EventSet exits;    ///< The releases that end them. Any other entry is its own exit.
};

enum class TurnId : std::uint32_t {};
using Turns = IdMap<TurnId, Turn>;
/// For each turn, the turns that it waits for.
using Schedule = IdMap<TurnId, IdSet<TurnId>>;

Turns turns_of(const Structure& es);

/// Every way to order, without a cycle, the concurrent turns that share a lock or that K relates.
std::vector<Schedule> schedules(const Structure& es, const Turns& turns, Budget& budget);

}  // namespace thinair
