#include "lib/structures/augmentation.hpp"

#include <algorithm>

namespace thinair {

std::vector<Augmentation> augmentations(const Structure& es) {
  const Sketch original = sketch_of(es);
  std::vector<Augmentation> all;
  for (const Event e : es.events()) {
    if (e != es.cell(e).front()) continue;
    for (const Event d : es.events()) {
      // Whatever is above d inherits its conflicts, so the cell must have them already.
      const auto can_follow = [&](Event c) {
        return es.concurrent(d, c) && es.conflicts(d).subset_of(es.conflicts(c));
      };
      if (!std::ranges::all_of(es.cell(e), can_follow)) continue;
      Sketch sketch = original;
      for (const Event c : es.cell(e)) sketch.order.emplace_back(d, c);
      all.push_back({{d, e}, assemble(sketch).value()});
    }
  }
  return all;
}

bool is_sequential(const Structure& es) {
  return std::ranges::all_of(es.events(), [&](Event e) {
    return (es.below(e) | es.above(e) | es.conflicts(e)).with(e) == es.events();
  });
}

Assembled restricted(const Structure& es, const EventSet& kept) {
  Structure::Builder builder(es.alphabet());
  Assembled part{.image = IdMap<Event, Event>(es.size())};
  for (const Event e : kept) part.image[e] = builder.add(es.label(e), image_of(part, es.below(e)));
  for (const Event e : kept) {
    for (const Event d : es.conflicts(e) & kept) builder.add_conflict(part.image[d], part.image[e]);
  }
  part.structure = std::move(builder).build();
  return part;
}

EventSet image_of(const Assembled& assembled, const EventSet& set) {
  EventSet image;
  for (const Event e : set) image.insert(assembled.image[e]);
  return image;
}

}  // namespace thinair
