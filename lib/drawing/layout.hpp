// Where the events and lines of one panel go. All the panels of a picture share it.
#pragma once

#include "lib/drawing/geometry.hpp"
#include "lib/drawing/picture.hpp"

namespace thinair::drawing {

/// The letters of a fixed-width font are 0.6 of its size wide.
inline constexpr double letter_width = 0.61;
inline constexpr double label_size = 13;
inline constexpr double name_size = 9;

struct Layout {
  IdMap<Event, Box> boxes;
  Point size;
  std::vector<Link> order;
  std::vector<Link> conflicts;
};

/// Graphviz places the events. It is given only their sizes, and none of a user's text.
Layout lay_out(const Structure& es);

/// From the foot of one event to the head of the next, or round whatever lies between.
Curve order_curve(const Layout& layout, const Link& link);
/// From side to side, or in an arch over whatever lies between.
Curve conflict_curve(const Layout& layout, const Link& link);
/// For each, the gentlest curve that keeps clear of other events and lines.
std::vector<Curve> justification_curves(const Layout& layout, const std::vector<Link>& links);

}  // namespace thinair::drawing
