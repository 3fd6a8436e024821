#pragma once

#include <cstdint>
#include <map>

#include "properties/runner/decide.hpp"
#include "properties/runner/distinct.hpp"

namespace thinair {

/// Counts of the cases that a property has met.
struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t within_premise = 0;
  std::uint64_t nontrivial = 0;
  std::uint64_t undecided = 0;
  std::map<std::size_t, std::uint64_t> sizes;  ///< Cases for each number of events.
  Distinct fingerprints;

  void count(const Decision& decision);
  void count(Decision::Kind kind, std::size_t events, std::uint64_t fingerprint);
  void merge(const Tally& other);
  /// Non-trivial cases that differ up to renaming: an estimate unless `fingerprints.exact()`.
  std::uint64_t distinct() const;
  double mean_events() const;
};

enum class Status { holds, refuted, vacuous, undecided };

/// What the counts support, when no case refuted the property.
Status status_without_counterexample(const Tally& tally);

std::string_view to_string(Status status);
std::string_view to_string(Expected expected);

}  // namespace thinair
