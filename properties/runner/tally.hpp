#pragma once

#include <cstdint>
#include <map>
#include <unordered_set>

#include "properties/runner/decide.hpp"

namespace thinair {

/// Counts of the cases that a property has met.
struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t within_premise = 0;
  std::uint64_t nontrivial = 0;
  std::uint64_t undecided = 0;
  std::map<std::size_t, std::uint64_t> sizes;  ///< Cases for each number of events.
  std::unordered_set<std::uint64_t> fingerprints;

  void count(const Decision& decision);
  /// Non-trivial cases that differ up to renaming. Fingerprints can only undercount them.
  std::uint64_t distinct() const { return fingerprints.size(); }
  double mean_events() const;
};

enum class Status { holds, refuted, vacuous, undecided };

/// What the counts support, when no case refuted the property.
Status status_without_counterexample(const Tally& tally);

std::string_view to_string(Status status);
std::string_view to_string(Expected expected);

}  // namespace thinair
