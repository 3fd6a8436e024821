// Justification between events and within sets (section 3).
#pragma once

#include <thinair/structure.hpp>

namespace thinair {

/// The writes that pass clauses 1, 2 and 4 for `e`. Clause 3 then removes those in conflict with
/// it.
EventSet visible_writes(const Structure& es, Event e);

/// Definition 3.1: each read of `set` has a justifier in it.
bool is_justified(const Structure& es, const EventSet& set);

/// From the proof of Theorem 4.1: each read of `set` has a justifier in it and below it.
bool is_pre_justified(const Structure& es, const EventSet& set);

/// Definition 3.2: each read of `to` that is not in `from` has a justifier in `from`.
bool justifies(const Structure& es, const EventSet& from, const EventSet& to);

/// `start`, and as much of `within` as can follow it with each event after its causes and each read
/// after a justifier.
EventSet grounded_part(const Structure& es, EventSet start, const EventSet& within);

/// Definition 3.2: a chain of acyclic steps leads from one configuration to the other.
inline bool acyclically_extends(const Structure& es, const EventSet& from, const EventSet& to) {
  return from.subset_of(to) && grounded_part(es, from, to) == to;
}

}  // namespace thinair
