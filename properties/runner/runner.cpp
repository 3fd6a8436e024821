#include "properties/runner/runner.hpp"

#include <algorithm>

#include "generators/shrink.hpp"
#include "properties/runner/in_order.hpp"

namespace thinair {
namespace {

constexpr std::uint64_t batch_size = 64;

/// Shrinking can stop at a local minimum, so a few failures are shrunk and the best one is kept.
/// The search for more of them ends this many cases after the first.
constexpr std::size_t failures_wanted = 6;
constexpr std::uint64_t cases_after_first_failure = 10'000;

struct Failure {
  std::uint64_t number = 0;
  Offence offence;
};

class PropertyRun {
 public:
  PropertyRun(const Property& property, const Settings& settings)
      : property_(property),
        settings_(settings),
        generator_(property.generator()),
        planned_(settings.cases.value_or(default_cases(property.expected))),
        result_{.property = &property} {}

  Result run(const Progress& progress) && {
    const std::uint64_t batches = planned_ / batch_size + (planned_ % batch_size == 0 ? 0 : 1);
    produce_in_order(
        batches, settings_.jobs, [&](std::uint64_t batch) { return decide_batch(batch); },
        [&](const std::vector<Decision>& decisions) {
          const bool go_on =
              std::ranges::all_of(decisions, [&](const Decision& d) { return take(d); });
          if (progress) progress(result_.tally.cases, planned_);
          return go_on;
        });
    result_.status =
        failures_.empty() ? status_without_counterexample(result_.tally) : Status::refuted;
    if (!failures_.empty()) keep_smallest_failure();
    return std::move(result_);
  }

 private:
  Case nth_case(std::uint64_t number) const {
    return generate_case(property_, generator_, settings_.seed, number, settings_.size);
  }

  std::vector<Decision> decide_batch(std::uint64_t batch) const {
    const std::uint64_t first = batch * batch_size;
    std::vector<Decision> decisions(std::min(batch_size, planned_ - first));
    for (std::uint64_t i = 0; i < decisions.size(); ++i) {
      decisions[i] = decide(property_, nth_case(first + i), settings_.method);
    }
    return decisions;
  }

  /// False once the run has seen enough.
  bool take(const Decision& decision) {
    if (decision.objection) failures_.push_back({result_.tally.cases, *decision.objection});
    result_.tally.count(decision);
    return failures_.empty() ||
           (failures_.size() < failures_wanted &&
            result_.tally.cases < failures_.front().number + cases_after_first_failure);
  }

  void keep_smallest_failure() {
    std::optional<Counterexample>& best = result_.counterexample;
    Origin origin{.seed = settings_.seed};
    auto next = failures_.begin();
    produce_in_order(
        failures_.size(), settings_.jobs,
        [&](std::uint64_t i) {
          return minimize(property_, nth_case(failures_[i].number), failures_[i].offence,
                          settings_.method);
        },
        [&](Counterexample found) {
          if (!best || complexity(found.witness) < complexity(best->witness)) {
            best = std::move(found);
            origin.number = next->number;
          }
          ++next;
          return true;
        });
    best->confirmed = confirm(property_, best->witness, settings_.method);
    if (settings_.out.empty()) return;
    result_.file = save_counterexample(to_document(property_, *best, settings_.method, origin),
                                       settings_.out / "counterexamples");
  }

  const Property& property_;
  const Settings& settings_;
  rc::Gen<Case> generator_;
  std::uint64_t planned_;
  Result result_;
  std::vector<Failure> failures_;
};

}  // namespace

Result check_property(const Property& property, const Settings& settings,
                      const Progress& progress) {
  return PropertyRun(property, settings).run(progress);
}

}  // namespace thinair
