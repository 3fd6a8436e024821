// What `thinair export` draws.
#pragma once

#include "cli/export.hpp"
#include "lib/drawing/drawing.hpp"

namespace thinair::cli {

struct Illustration {
  Structure structure;
  Picture picture;
};

/// A litmus test with its witness, or a counterexample with its offending configuration.
/// Throws `OverBudget`.
Illustration illustration_of(const Export& job);

template <std::string (*draw)(const Structure&, const Picture&)>
std::string drawn(const Export& job) {
  const auto [structure, picture] = illustration_of(job);
  return draw(structure, picture);
}

}  // namespace thinair::cli
