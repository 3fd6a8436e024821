// Points, boxes and curves, in pixels, with y growing downwards.
#pragma once

#include <array>
#include <cmath>

namespace thinair::drawing {

struct Point {
  double x = 0;
  double y = 0;

  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double k) { return {a.x * k, a.y * k}; }
};

inline double length(Point v) { return std::sqrt(v.x * v.x + v.y * v.y); }
inline Point unit(Point v) { return length(v) == 0 ? v : v * (1 / length(v)); }
inline Point across(Point v) { return {-v.y, v.x}; }
inline Point between(Point a, Point b, double t) { return a + (b - a) * t; }

struct Box {
  Point centre;
  Point half;  ///< Half of its width and height.

  double left() const { return centre.x - half.x; }
  double right() const { return centre.x + half.x; }
  double top() const { return centre.y - half.y; }
  double bottom() const { return centre.y + half.y; }
  bool contains(Point p, double margin) const {
    return std::abs(p.x - centre.x) < half.x + margin && std::abs(p.y - centre.y) < half.y + margin;
  }
};

/// A cubic Bézier curve.
struct Curve {
  std::array<Point, 4> points;

  Point at(double t) const { return blossom(t, t, t); }
  Curve part(double s, double t) const {
    return {{at(s), blossom(s, s, t), blossom(s, t, t), at(t)}};
  }

 private:
  Point blossom(double r, double s, double t) const {
    const Point a = between(points[0], points[1], r);
    const Point b = between(points[1], points[2], r);
    const Point c = between(points[2], points[3], r);
    return between(between(a, b, s), between(b, c, s), t);
  }
};

}  // namespace thinair::drawing
