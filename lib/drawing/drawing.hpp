// Structures drawn in the paper's manner. docs/drawing.md shows what the marks mean.
#pragma once

#include <optional>
#include <string>

#include "lib/drawing/picture.hpp"

namespace thinair {

/// One <svg> element, with no ids, style sheets or scripts, so that a page can hold many.
/// Throws `InputError` if Graphviz is missing or fails.
std::string to_svg(const Structure& es, const Picture& picture);

/// A file to \input, which also compiles on its own. Needs Graphviz too.
std::string to_tikz(const Structure& es, const Picture& picture);

/// Does not need Graphviz.
std::string to_dot(const Structure& es, const Picture& picture);

inline std::string to_svg(const Structure& es, const std::optional<EventSet>& configuration) {
  return to_svg(es, Picture{.panels = {panel_of(es, configuration)}});
}

inline std::string to_dot(const Structure& es, const std::optional<EventSet>& configuration) {
  return to_dot(es, Picture{.panels = {panel_of(es, configuration)}});
}

}  // namespace thinair
