#include "lib/structures/sketch.hpp"

#include <algorithm>

namespace thinair {
namespace {

struct Sorted {
  EventRelation causes;
  std::vector<Event> events;  // causes first
  EventSet stuck;             // on or above a cycle
};

Sorted sort_causes_first(const Sketch& sketch) {
  Sorted sorted{.causes = EventRelation(sketch.labels.size())};
  for (const auto& [d, e] : sketch.order) sorted.causes[e].insert(d);
  for (std::size_t i = 0; i < sketch.labels.size(); ++i) sorted.stuck.insert(static_cast<Event>(i));
  const auto ready = [&](Event e) { return !sorted.causes[e].intersects(sorted.stuck); };
  for (auto next = std::ranges::find_if(sorted.stuck, ready); next != sorted.stuck.end();
       next = std::ranges::find_if(sorted.stuck, ready)) {
    sorted.events.push_back(*next);
    sorted.stuck.erase(*next);
  }
  return sorted;
}

}  // namespace

Sketch sketch_of(const Structure& es) {
  Sketch sketch{.alphabet = es.alphabet()};
  for (const Event e : es.events()) {
    sketch.labels.push_back(es.label(e));
    for (const Event d : immediate_causes(es, e)) sketch.order.emplace_back(d, e);
    for (const Event d : es.cell(e)) {
      if (d < e) sketch.conflict.emplace_back(d, e);
    }
  }
  return sketch;
}

std::vector<Event> order_cycle(const Sketch& sketch) {
  const Sorted sorted = sort_causes_first(sketch);
  if (sorted.stuck.empty()) return {};
  // Every stuck event has a stuck cause, so walking down must come round.
  std::vector<Event> walk;
  Event e = sorted.stuck.front();
  for (; std::ranges::find(walk, e) == walk.end(); e = (sorted.causes[e] & sorted.stuck).front()) {
    walk.push_back(e);
  }
  walk.erase(walk.begin(), std::ranges::find(walk, e));
  std::ranges::reverse(walk);
  return walk;
}

std::optional<Assembled> assemble(const Sketch& sketch) {
  const Sorted sorted = sort_causes_first(sketch);
  if (!sorted.stuck.empty()) return std::nullopt;
  Structure::Builder builder(sketch.alphabet);
  IdMap<Event, Event> image(sketch.labels.size());
  for (const Event e : sorted.events) {
    EventSet causes;
    for (const Event d : sorted.causes[e]) causes.insert(image[d]);
    image[e] = builder.add(sketch.labels[e], causes);
    if (!sketch.names.empty()) builder.set_name(image[e], sketch.names[e]);
  }
  for (const auto& [d, e] : sketch.conflict) builder.add_conflict(image[d], image[e]);
  return Assembled{std::move(builder).build(), std::move(image)};
}

EventSet immediate_causes(const Structure& es, Event e) {
  EventSet causes = es.below(e);
  for (const Event d : es.below(e)) causes -= es.below(d);
  return causes;
}

EventSet down_closure(const Structure& es, const EventSet& set) {
  EventSet closure = set;
  for (const Event e : set) closure |= es.below(e);
  return closure;
}

}  // namespace thinair
