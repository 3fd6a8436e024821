#include "lib/drawing/layout.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <locale>
#include <sstream>

#include <thinair/input_error.hpp>

#include "lib/drawing/graphviz.hpp"
#include "lib/drawing/lettering.hpp"

namespace thinair::drawing {
namespace {

constexpr double pixels_per_inch = 72;
constexpr double thread_gap = 52;
constexpr Point panel_margin{26, 18};

Point half_size(const Structure& es, Event e) {
  const double text = label_size * static_cast<double>(columns(es.alphabet().name(es.label(e)))) +
                      name_size * static_cast<double>(columns(es.name(e)));
  return {std::ceil(text * letter_width / 2) + 9, 12};
}

std::string skeleton(const Structure& es, const Layout& layout) {
  std::string graph =
      "digraph {\nordering=out; nodesep=0.42; ranksep=0.46;\n"
      "node [shape=box, fixedsize=true, label=\"\"];\n";
  for (const Event e : reading_order(es)) {
    const Point inches = layout.boxes[e].half * (2 / pixels_per_inch);
    graph += fmt::format("{} [width={:.3f}, height={:.3f}];\n", index(e), inches.x, inches.y);
  }
  for (const auto& [d, e] : layout.order) graph += fmt::format("{} -> {};\n", index(d), index(e));
  for (const auto& [d, e] : layout.conflicts) {
    graph += fmt::format("{{rank=same; {} -> {} [weight=0];}}\n", index(d), index(e));
  }
  return graph + "}\n";
}

/// Reads the lines "node NAME X Y ...".
void read_centres(const std::string& plain_output, Layout& layout) {
  std::istringstream words(plain_output);
  words.imbue(std::locale::classic());
  EventSet placed;
  for (std::string word; words >> word;) {
    std::size_t number = 0;
    Point inches;
    if (word == "node" && words >> number >> inches.x >> inches.y && number < layout.boxes.size()) {
      const auto e = static_cast<Event>(number);
      layout.boxes[e].centre = Point{inches.x, -inches.y} * pixels_per_inch;
      placed.insert(e);
    }
  }
  if (placed.size() != layout.boxes.size()) {
    throw InputError("Graphviz's dot did not place every event");
  }
}

/// Graphviz leaves some arrows a pixel or two off the vertical.
void straighten(Layout& layout) {
  constexpr double slack = 4;
  for (const auto& [d, e] : layout.order) {
    const double above = layout.boxes[d].centre.x;
    if (std::abs(layout.boxes[e].centre.x - above) < slack) layout.boxes[e].centre.x = above;
  }
}

/// The parts of `events` that neither order nor conflict connects.
std::vector<EventSet> threads_among(const Structure& es, EventSet events) {
  std::vector<EventSet> threads;
  while (!events.empty()) {
    EventSet thread;
    for (EventSet next{events.front()}; !next.empty();) {
      const Event e = next.front();
      thread.insert(e);
      next = ((next | es.below(e) | es.above(e) | es.cell(e)) & events) - thread;
    }
    events -= thread;
    threads.push_back(std::move(thread));
  }
  return threads;
}

Box bounds(const Layout& layout, const EventSet& events) {
  Point least = layout.boxes[events.front()].centre;
  Point most = least;
  for (const Event e : events) {
    const Box& box = layout.boxes[e];
    least = {std::min(least.x, box.left()), std::min(least.y, box.top())};
    most = {std::max(most.x, box.right()), std::max(most.y, box.bottom())};
  }
  return {between(least, most, 0.5), (most - least) * 0.5};
}

void slide(Layout& layout, const EventSet& events, Point by) {
  for (const Event e : events) layout.boxes[e].centre = layout.boxes[e].centre + by;
}

/// Graphviz would tuck one thread under another. This gives each a column, below what they share.
void spread_threads(const Structure& es, Layout& layout) {
  EventSet shared;
  for (const Event e : es.events()) {
    if ((shared | es.above(e)).with(e) == es.events()) shared.insert(e);
  }
  if (shared == es.events()) return;
  double left = 0;
  for (const EventSet& thread : threads_among(es, es.events() - shared)) {
    const Box column = bounds(layout, thread);
    slide(layout, thread, {left - column.left(), 0});
    left += 2 * column.half.x + thread_gap;
  }
  for (const Event e : shared) layout.boxes[e].centre.x = (left - thread_gap) / 2;
}

}  // namespace

Layout lay_out(const Structure& es) {
  Layout layout{.order = order_links(es), .conflicts = conflict_links(es)};
  if (es.size() == 0) return layout;
  for (const Event e : es.events()) layout.boxes.push_back({.half = half_size(es, e)});
  read_centres(run_graphviz(skeleton(es, layout)), layout);
  straighten(layout);
  spread_threads(es, layout);
  const Box all = bounds(layout, es.events());
  slide(layout, es.events(), panel_margin - Point{all.left(), all.top()});
  layout.size = (all.half + panel_margin) * 2;
  return layout;
}

}  // namespace thinair::drawing
