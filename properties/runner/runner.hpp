// Tests one property on many generated cases.
#pragma once

#include <functional>

#include "properties/runner/counterexample.hpp"
#include "properties/runner/tally.hpp"

namespace thinair {

inline constexpr int default_size = 20;
inline constexpr int max_size = 256;
inline constexpr std::uint64_t default_case_budget = 2'000'000;

/// A refutation is hunted for longer, since the hunt stops once it succeeds.
constexpr std::uint64_t default_cases(Expected expected) {
  return expected == Expected::holds ? 10'000 : 200'000;
}

struct Settings {
  std::uint64_t seed = 0;
  std::optional<std::uint64_t> cases;
  int size = default_size;
  unsigned jobs = 1;
  Method method;
  std::filesystem::path out;  ///< Counterexamples are saved below it, unless it is empty.
};

/// A case that ran out of budget.
struct SlowCase {
  Origin origin;
  std::string text;  ///< As a .thin file.
  std::filesystem::path file;
};

struct Result {
  const Property* property = nullptr;
  Status status = Status::undecided;
  Tally tally;
  std::optional<Counterexample> counterexample;
  std::filesystem::path file;
  std::optional<Origin> origin;      ///< Of the counterexample, if this run generated it.
  bool known = false;                ///< The counterexample was in the folder before the run.
  std::vector<SlowCase> slow_cases;  ///< The first few.
  /// False in a run that was cut short. Its counterexample has then not been shrunk.
  bool finished = true;
};

enum class Standing { as_expected, unexpected, no_answer };

/// How a result compares with what is expected of its property.
Standing standing(const Result& result);

/// Told how many of the planned cases are done, by one thread at a time.
using Progress = std::function<void(std::uint64_t done, std::uint64_t planned)>;

/// The result depends on the settings, but not on the number of jobs.
Result check_property(const Property& property, const Settings& settings,
                      const Progress& progress = {});

}  // namespace thinair
