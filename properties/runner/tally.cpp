#include "properties/runner/tally.hpp"

namespace thinair {

void Tally::count(const Decision& decision) {
  using Kind = Decision::Kind;
  ++cases;
  ++sizes[decision.events];
  if (decision.kind == Kind::undecided) ++undecided;
  if (decision.kind == Kind::trivial || decision.kind == Kind::nontrivial) ++within_premise;
  if (decision.kind == Kind::nontrivial) {
    ++nontrivial;
    fingerprints.insert(decision.fingerprint);
  }
}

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
