// The lines between events that have been placed.
#include <algorithm>
#include <limits>

#include "lib/drawing/layout.hpp"

namespace thinair::drawing {
namespace {

constexpr int curve_samples = 32;
constexpr double clearance = 5;
constexpr std::array<double, 11> bends{0, 16, -16, 34, -34, 56, -56, 84, -84, 120, -120};

Curve bent(Point from, Point to, double first, double second) {
  const Point side = across(unit(to - from));
  return {
      {from, between(from, to, 0.3) + side * first, between(from, to, 0.7) + side * second, to}};
}

Curve foot_to_head(const Box& from, const Box& to) {
  const auto lean = [](const Box& box, double towards) {
    return box.centre.x + std::clamp((towards - box.centre.x) / 5, -box.half.x / 2, box.half.x / 2);
  };
  return bent({lean(from, to.centre.x), from.bottom()}, {lean(to, from.centre.x), to.top()}, 0, 0);
}

double distance_to_chord(Point p, const Curve& curve) {
  const Point start = curve.points.front();
  const Point along = curve.points.back() - start;
  const Point offset = p - start;
  const double t = (offset.x * along.x + offset.y * along.y) / (length(along) * length(along));
  return length(offset - along * std::clamp(t, 0.0, 1.0));
}

/// What a line between two events should keep away from.
class Obstacles {
 public:
  Obstacles(const Layout& layout, const Link& link)
      : page_{layout.size * 0.5, layout.size * 0.5},
        from_(layout.boxes[link.from]),
        to_(layout.boxes[link.to]) {
    const Point span = (to_.centre - from_.centre) * 0.5;
    const Box region{from_.centre + span, {std::abs(span.x), std::abs(span.y)}};
    const auto near = [&](Event e) {
      return region.contains(layout.boxes[e].centre, layout.boxes[e].half.x - bends.back());
    };
    for (std::size_t i = 0; i < layout.boxes.size(); ++i) {
      const auto e = static_cast<Event>(i);
      if (e != link.from && e != link.to && near(e)) boxes_.push_back(layout.boxes[e]);
    }
    for (const auto& [d, e] : layout.order) {
      if (near(d) || near(e)) lines_.push_back(foot_to_head(layout.boxes[d], layout.boxes[e]));
    }
    for (const auto& [d, e] : layout.conflicts) {
      if (near(d)) lines_.push_back(bent(layout.boxes[d].centre, layout.boxes[e].centre, 0, 0));
    }
  }

  void avoid(const Curve& curve) {
    constexpr int chords = 6;
    for (int i = 0; i < chords; ++i)
      lines_.push_back(curve.part(1.0 * i / chords, (i + 1.0) / chords));
  }

  bool blocks(const Curve& curve) const {
    for (int i = 1; i < curve_samples; ++i) {
      if (covered(curve.at(1.0 * i / curve_samples), 0)) return true;
    }
    return false;
  }

  /// About the length of `curve` that runs over something, weighted by how much that hides.
  double cost(const Curve& curve, double enough) const {
    const double step = length(to_.centre - from_.centre) / curve_samples;
    double total = 0;
    for (int i = 1; i < curve_samples && total < enough; ++i) {
      total += step * cost_at(curve.at(1.0 * i / curve_samples));
    }
    return total;
  }

 private:
  bool covered(Point p, double margin) const {
    return std::ranges::any_of(boxes_, [&](const Box& box) { return box.contains(p, margin); });
  }

  double cost_at(Point p) const {
    if (from_.contains(p, 0) || to_.contains(p, 0)) return 0;
    if (!page_.contains(p, -2) || covered(p, 0)) return 12;
    if (covered(p, clearance)) return 3;
    const auto close = [&](const Curve& line) { return distance_to_chord(p, line) < clearance; };
    return std::ranges::any_of(lines_, close) ? 1 : 0;
  }

  Box page_;
  Box from_;
  Box to_;
  std::vector<Box> boxes_;
  std::vector<Curve> lines_;
};

/// Where `curve` crosses the edge of `box`, given one point inside and one outside.
double crossing(const Curve& curve, const Box& box, double inside, double outside) {
  for (int i = 0; i < 16; ++i) {
    const double middle = (inside + outside) / 2;
    (box.contains(curve.at(middle), 1) ? inside : outside) = middle;
  }
  return outside;
}

Curve detour(const Layout& layout, const Link& link, const std::vector<Curve>& drawn = {}) {
  const Box& from = layout.boxes[link.from];
  const Box& to = layout.boxes[link.to];
  Obstacles obstacles(layout, link);
  for (const Curve& curve : drawn) obstacles.avoid(curve);
  Curve best;
  double least = std::numeric_limits<double>::infinity();
  for (const double first : bends) {
    for (const double second : bends) {
      const Curve curve = bent(from.centre, to.centre, first, second);
      const double strain = (std::abs(first) + std::abs(second) + std::abs(first - second)) / 8;
      const double cost = strain + obstacles.cost(curve, least - strain);
      if (cost >= least) continue;
      least = cost;
      best = curve;
    }
  }
  return best.part(crossing(best, from, 0, 0.5), crossing(best, to, 1, 0.5));
}

}  // namespace

std::vector<Curve> justification_curves(const Layout& layout, const std::vector<Link>& links) {
  constexpr std::size_t most_kept_apart = 16;  // past that, the picture is a tangle anyway
  std::vector<Curve> curves;
  curves.reserve(links.size());
  for (const Link& link : links) {
    curves.push_back(links.size() > most_kept_apart ? detour(layout, link)
                                                    : detour(layout, link, curves));
  }
  return curves;
}

Curve order_curve(const Layout& layout, const Link& link) {
  const Box& from = layout.boxes[link.from];
  const Box& to = layout.boxes[link.to];
  const Curve straight = foot_to_head(from, to);
  const bool next_row = to.top() - from.bottom() < 4 * from.half.y;
  return next_row || !Obstacles(layout, link).blocks(straight) ? straight : detour(layout, link);
}

Curve conflict_curve(const Layout& layout, const Link& link) {
  Box left = layout.boxes[link.from];
  Box right = layout.boxes[link.to];
  if (left.centre.x > right.centre.x) std::swap(left, right);
  const Curve straight = bent({left.right(), left.centre.y}, {right.left(), right.centre.y}, 0, 0);
  const bool blocked = std::ranges::any_of(layout.boxes, [&](const Box& box) {
    return std::abs(box.centre.y - left.centre.y) < box.half.y && left.centre.x < box.centre.x &&
           box.centre.x < right.centre.x;
  });
  return blocked ? detour(layout, link) : straight;
}

}  // namespace thinair::drawing
