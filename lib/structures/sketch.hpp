// A structure as plain lists, for code that reads or edits one.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <thinair/structure.hpp>

namespace thinair {

using EventPair = std::pair<Event, Event>;

/// Events may come in any order, and the relations need not be closed.
struct Sketch {
  Alphabet alphabet;
  IdMap<Event, Label> labels;
  IdMap<Event, std::string> names;  ///< Empty, or one for each event.
  std::vector<EventPair> order;     ///< (d, e) for d < e.
  std::vector<EventPair> conflict;
};

/// The covering pairs and primitive conflicts of a well-formed `es`, without its names.
Sketch sketch_of(const Structure& es);

/// Events e₁ < e₂ < ... < e₁ of the sketch; empty when its order has no cycle.
std::vector<Event> order_cycle(const Sketch& sketch);

struct Assembled {
  Structure structure;
  IdMap<Event, Event> image;  ///< Where each event of the sketch went.
};

/// Renumbers events only as far as putting causes first needs. Nothing if the order has a cycle.
std::optional<Assembled> assemble(const Sketch& sketch);

/// The maximal events below `e`.
EventSet immediate_causes(const Structure& es, Event e);

/// `set` and everything below it.
EventSet down_closure(const Structure& es, const EventSet& set);

}  // namespace thinair
