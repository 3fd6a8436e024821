// One property's way through its cases, which can be paused, saved and taken up again.
#pragma once

#include <atomic>
#include <chrono>
#include <map>
#include <mutex>
#include <span>

#include "properties/runner/runner.hpp"

namespace thinair {

using RunClock = std::chrono::steady_clock;

inline constexpr std::string_view counterexample_folder = "counterexamples";
inline constexpr std::string_view slow_case_folder = "undecided";
inline constexpr std::size_t slow_cases_kept = 3;
inline constexpr std::uint64_t largest_batch = 64;

/// The numbers of the cases that fall to one shard. A shard that meets a failure goes on just as
/// an unsharded run would, past `end` if need be, and so can stand for the rest of that run.
struct Share {
  std::uint64_t first = 0;
  std::uint64_t end = 0;
  std::uint64_t run_end = 0;
};

/// All that it takes to go on.
struct RunState {
  Result result;
  std::uint64_t next = 0;  ///< The number of the next case.
  int size = 0;            ///< Of the latest cases.
  std::vector<Origin> failures;
  double seconds = 0;
};

RunState starting_state(const Property& property, const Share& share, int size);

/// Sets the status from the counts and the counterexample.
void update_status(Result& result);

/// Each run uses the same few names, so that slow cases do not pile up night after night.
std::filesystem::path slow_case_file(const std::filesystem::path& out, const Document& slow,
                                     std::size_t index);

/// The next cases to decide.
struct Stretch {
  int size = 0;
  std::optional<RunClock::time_point> until;
  std::uint64_t batch = largest_batch;  ///< Cases that a job takes at once. It changes no result.
  Progress progress;
};

/// The files of a property's known counterexamples, by `identity`.
using KnownFiles = std::map<std::uint64_t, std::filesystem::path>;

/// One thread drives it. Any other may ask for its state or halt it.
class PropertyRun {
 public:
  PropertyRun(Settings settings, const Share& share, RunState state);

  /// Decides cases until there are no more, or the stretch's time is up.
  void advance(const Stretch& stretch);
  /// It has run out of cases, or has seen enough failures.
  bool exhausted() const;
  /// Shrinks, confirms and saves the counterexample, if there is one, and gives the status.
  void conclude(const KnownFiles& known = {});

  /// When it returns, neither the state nor any file will change again.
  void halt();
  /// Drops what only a merge would need.
  void settle();

  RunState state() const;
  /// What `look` makes of the state, without a copy of it.
  template <class Look>
  auto inspect(const Look& look) const {
    const std::scoped_lock lock(mutex_);
    return look(state_);
  }

 private:
  /// What is kept of a decision until its turn comes to be counted.
  struct Sample {
    std::uint64_t fingerprint = 0;
    std::uint16_t events = 0;
    bool refutes = false;
    Decision::Kind kind = Decision::Kind::undecided;
  };

  Case generate(const Origin& origin) const;
  std::vector<Sample> decide_batch(Origin origin, std::uint64_t count) const;
  std::uint64_t last_end() const;
  bool wants_more() const;
  bool take(std::span<const Sample> samples, int size);
  void keep_failure(const Origin& origin);
  void keep_slow_case(const Origin& origin);
  std::pair<Counterexample, Origin> smallest_failure() const;
  void keep_counterexample(Counterexample best, const Origin& origin, const KnownFiles& known);
  void charge_time();

  const Settings settings_;
  const Share share_;
  const Property& property_;
  const rc::Gen<Case> generator_;

  mutable std::mutex mutex_;  // held for a batch, never for a case
  RunState state_;
  RunClock::time_point charged_until_;
  std::atomic<bool> halted_ = false;
};

}  // namespace thinair
