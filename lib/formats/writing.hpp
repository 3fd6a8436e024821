// Writing a test in another tool's format.
#pragma once

#include <string>
#include <vector>

#include <thinair/definition.hpp>

#include "lib/formats/document.hpp"

namespace thinair {

struct Written {
  std::string text;
  /// What the format could not hold, or holds in another form. A writer throws `InputError`
  /// instead where the text would be another test.
  std::vector<std::string> remarks;
};

/// A herd7 test in LISA.
Written to_lisa(const Document& document);

/// A PrideMM event structure. Finding its goal visits every execution, and may throw `OverBudget`.
Written to_es(const Document& document, Budget& budget);

/// Remarks on the headers that only a .thin file has.
std::vector<std::string> thin_only_headers(const Document& document);

}  // namespace thinair
