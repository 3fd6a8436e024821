// Augmentation (section 4), and its opposite: leaving events out.
#pragma once

#include <vector>

#include "lib/structures/sketch.hpp"

namespace thinair {

/// The same events, conflict and labels, with one event put below one cell.
struct Augmentation {
  EventPair added;
  Assembled result;
};

/// Every augmentation of `es` by one such step that is still a memory event structure.
std::vector<Augmentation> augmentations(const Structure& es);

/// Any two events are ordered or in conflict.
bool is_sequential(const Structure& es);

/// The part of `es` on a down-closed set. Events outside it have no image.
Assembled restricted(const Structure& es, const EventSet& kept);

/// Where `assembled` put the events of `set`.
EventSet image_of(const Assembled& assembled, const EventSet& set);

}  // namespace thinair
