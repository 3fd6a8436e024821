// A run of many properties, by count or by the clock.
#pragma once

#include <deque>

#include "properties/nightly/record.hpp"

namespace thinair::nightly {

/// A run's record before its first case. Replays the counterexamples that the folder has.
Record begin_record(Plan plan, const std::filesystem::path& folder, const Definition& definition);

/// Takes in counterexamples that a killed run saved after its last checkpoint.
void recover_counterexamples(Record& record, const Definition& definition);

/// One thread calls `run`. Any other may call the rest meanwhile.
class Campaign {
 public:
  /// Goes on from `record`. The definition must outlive the campaign.
  Campaign(Record record, const Definition& definition, unsigned jobs);

  void run();
  /// When it returns, neither the results nor any file will change again. `run` itself returns
  /// only once the cases in hand, or a counterexample's shrinking, are done.
  void halt();

  const Plan& plan() const { return head_.plan; }
  double seconds() const;
  /// Cases done and planned, of property `index`.
  std::pair<std::uint64_t, std::uint64_t> progress(std::size_t index) const;
  bool finished(std::size_t index) const;

  /// A snapshot, whose counts of distinct cases are settled.
  Record record() const;
  /// Writes the checkpoint, and returns a snapshot that is no later than it.
  Record checkpoint() const;

 private:
  void run_by_count();
  void run_by_clock();
  void conclude(std::size_t index);

  Record head_;  // without states
  std::deque<PropertyRun> runs_;
  RunClock::time_point began_ = RunClock::now();
  std::atomic<bool> halted_ = false;
};

}  // namespace thinair::nightly
