// The flags that every command that generates cases has.
#pragma once

#include "cli/command.hpp"
#include "properties/runner/runner.hpp"

namespace thinair::cli {

inline constexpr std::string_view default_folder = "thinair-out";

struct SuiteFlags {
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> cases;
  std::optional<std::uint64_t> jobs;
  std::optional<std::uint64_t> size;
  std::optional<std::uint64_t> budget;
  std::string engine;
  std::string out{default_folder};
  bool json = false;

  std::vector<Flag> flags();
  /// Draws a seed if none was given. Throws `InputError` for a value out of range.
  Settings settings(const Definition& under_test) const;
};

}  // namespace thinair::cli
