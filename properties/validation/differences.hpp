// Small programs on which the proposal allows more than the base, or less.
#pragma once

#include "generators/exhaustive/enumerate.hpp"
#include "properties/validation/hunt.hpp"

namespace thinair::validation {

/// The programs that are enumerated. How many events is left to the effort.
inline constexpr exhaustive::Bounds enumerated{
    .events = 12, .variables = 3, .values = 2, .threads = 4};

struct Difference {
  /// No enumerated program of this many events or fewer has it.
  std::size_t none_up_to = 0;
  std::uint64_t programs = 0;  ///< How many those are.
  Findings findings;

  /// The witness has as few events as an enumerated program with the difference could.
  bool smallest() const { return findings.witness && findings.witness->events == none_up_to + 1; }
};

struct Differences {
  Difference more;
  Difference less;
};

/// Enumerates as far as the effort reaches, and then tries `leads` and random programs. The leads
/// of a definition are programs on which it may be the one that allows more.
Differences find_differences(const Plan& plan, const Both<std::vector<Program>>& leads,
                             const Progress& progress = {});

}  // namespace thinair::validation
