// `check --exhaustive`.
#pragma once

#include "cli/command.hpp"
#include "properties/runner/runner.hpp"

namespace thinair::cli {

struct ExhaustiveFlags {
  std::optional<std::uint64_t> events;
  std::optional<std::uint64_t> variables;
  std::optional<std::uint64_t> values;
  std::optional<std::uint64_t> threads;

  std::vector<Flag> flags();
  bool given() const { return events || variables || values || threads; }
};

/// Searches for each property in turn, and prints the results. Throws `InputError` for a bound out
/// of range, and for a setting that only sampling has.
ExitCode check_exhaustively(const std::vector<const Property*>& chosen,
                            const ExhaustiveFlags& flags, const Settings& settings, bool json);

}  // namespace thinair::cli
