#pragma once

#include <optional>

#include "lib/language/denotation.hpp"
#include "lib/logic/formula.hpp"

namespace thinair {

/// What a property is tested on. A program's `values` are always given.
struct Case {
  Subject subject;
  std::optional<Formula> formula;
};

}  // namespace thinair
