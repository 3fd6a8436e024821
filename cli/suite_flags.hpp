// The flags that every command that generates cases has.
#pragma once

#include "cli/command.hpp"
#include "properties/runner/runner.hpp"

namespace thinair::cli {

struct SuiteFlags {
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> cases;
  std::optional<std::uint64_t> jobs;
  std::uint64_t size = default_size;
  std::uint64_t budget = default_case_budget;
  std::string engine = "fast";
  std::string out = "thinair-out";
  bool json = false;

  std::vector<Flag> flags();
  /// Draws a seed if none was given. Throws `InputError` for a value out of range.
  Settings settings(const Definition& under_test) const;
};

}  // namespace thinair::cli
