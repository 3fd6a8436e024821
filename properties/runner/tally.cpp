#include "properties/runner/tally.hpp"

#include <algorithm>

namespace thinair {

void Tally::count(const Decision& decision) {
  count(decision.kind, decision.events, decision.fingerprint);
}

void Tally::count(Decision::Kind kind, std::size_t events, std::uint64_t fingerprint) {
  using Kind = Decision::Kind;
  ++cases;
  ++sizes[events];
  if (kind == Kind::undecided) ++undecided;
  if (kind == Kind::trivial || kind == Kind::nontrivial) ++within_premise;
  if (kind == Kind::nontrivial) {
    ++nontrivial;
    fingerprints.insert(fingerprint);
  }
}

void Tally::merge(const Tally& other) {
  cases += other.cases;
  within_premise += other.within_premise;
  nontrivial += other.nontrivial;
  undecided += other.undecided;
  for (const auto& [size, count] : other.sizes) sizes[size] += count;
  fingerprints.merge(other.fingerprints);
}

std::uint64_t Tally::distinct() const { return std::min(fingerprints.count(), nontrivial); }

double Tally::mean_events() const {
  std::uint64_t events = 0;
  for (const auto& [size, count] : sizes) events += size * count;
  return cases == 0 ? 0 : static_cast<double>(events) / static_cast<double>(cases);
}

Status status_without_counterexample(const Tally& tally) {
  constexpr std::uint64_t least_nontrivial = 10;
  constexpr std::uint64_t cases_per_nontrivial = 1000;
  constexpr std::uint64_t cases_per_undecided = 20;
  if (tally.undecided * cases_per_undecided > tally.cases) return Status::undecided;
  if (tally.nontrivial < least_nontrivial ||
      tally.nontrivial * cases_per_nontrivial < tally.cases) {
    return Status::vacuous;
  }
  return Status::holds;
}

std::string_view to_string(Status status) {
  switch (status) {
    case Status::holds:
      return "holds";
    case Status::refuted:
      return "refuted";
    case Status::vacuous:
      return "vacuous";
    case Status::undecided:
      break;
  }
  return "undecided";
}

std::string_view to_string(Expected expected) {
  return expected == Expected::holds ? "holds" : "refuted";
}

}  // namespace thinair
