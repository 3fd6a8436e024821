// The rewrites that a compiler or a processor would like a memory model to permit.
#pragma once

#include <string_view>
#include <vector>

#include "lib/language/program.hpp"

namespace thinair {

struct Transformation {
  std::string_view name;
  std::string_view statement;
  /// The result of applying it once, at each place where its side conditions hold. Every register
  /// keeps its name in an outcome, and at most one new register appears.
  std::vector<Program> (*apply)(const Program&) = nullptr;
  bool needs_locks = false;
};

const std::vector<Transformation>& transformations();

}  // namespace thinair
