#include "properties/nightly/campaign.hpp"

#include <algorithm>
#include <array>
#include <ctime>

#include "properties/nightly/checkpoint.hpp"
#include "properties/nightly/pace.hpp"

namespace thinair::nightly {
namespace {

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  gmtime_r(&now, &parts);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", &parts)};
}

RunClock::time_point seconds_from_now(double seconds) {
  return RunClock::now() +
         std::chrono::duration_cast<RunClock::duration>(std::chrono::duration<double>(seconds));
}

}  // namespace

Record begin_record(Plan plan, const std::filesystem::path& folder, const Definition& definition) {
  Record record{.plan = std::move(plan), .folder = folder, .timing = {.started = utc_now()}};
  record.known = replay_known(folder, record.plan, definition);
  for (const Property* property : record.plan.properties) {
    record.states.push_back(
        starting_state(*property, share_of(record.plan, *property), record.plan.size));
  }
  return record;
}

void recover_counterexamples(Record& record, const Definition& definition) {
  for (Known& found : replay_known(record.folder, record.plan, definition)) {
    const bool has_one = std::ranges::any_of(record.known, [&](const Known& known) {
      return known.counterexample && known.property == found.property;
    });
    if (has_one || !found.counterexample) continue;
    found.own = true;
    record.known.push_back(std::move(found));
  }
}

Campaign::Campaign(Record record, const Definition& definition, unsigned jobs)
    : head_(std::move(record)) {
  const Settings settings{.seed = plan().seed,
                          .jobs = jobs,
                          .method = {&definition, plan().engine, plan().budget},
                          .out = head_.folder};
  head_.timing.jobs = jobs;
  for (RunState& state : head_.states) {
    const Share share = share_of(plan(), *state.result.property);
    runs_.emplace_back(settings, share, std::move(state));
  }
  head_.states.clear();
}

void Campaign::run() { plan().seconds ? run_by_clock() : run_by_count(); }

void Campaign::halt() {
  halted_ = true;
  for (PropertyRun& run : runs_) run.halt();
}

double Campaign::seconds() const {
  return head_.timing.seconds + std::chrono::duration<double>(RunClock::now() - began_).count();
}

std::pair<std::uint64_t, std::uint64_t> Campaign::progress(std::size_t index) const {
  const Share share = share_of(plan(), *plan().properties[index]);
  return {runs_[index].inspect([](const RunState& state) { return state.result.tally.cases; }),
          share.end - share.first};
}

bool Campaign::finished(std::size_t index) const {
  return runs_[index].inspect([](const RunState& state) { return state.result.finished; });
}

Record Campaign::record() const {
  Record record = head_;
  record.timing.seconds = seconds();
  for (const PropertyRun& run : runs_) {
    Distinct& fingerprints = record.states.emplace_back(run.state()).result.tally.fingerprints;
    fingerprints = fingerprints.settled();
  }
  return record;
}

Record Campaign::checkpoint() const {
  Record snapshot = record();
  write_checkpoint(snapshot, [&](std::size_t index) { return runs_[index].state(); });
  return snapshot;
}

void Campaign::run_by_count() {
  for (std::size_t index = 0; index < runs_.size(); ++index) {
    if (finished(index)) continue;
    runs_[index].advance({.size = plan().size});
    conclude(index);
  }
}

/// The property that has had least time goes next, so one that overran a turn misses later ones.
void Campaign::run_by_clock() {
  const auto total = static_cast<double>(plan().seconds.value());
  const auto time_had = [&](std::size_t index) {
    return runs_[index].inspect([](const RunState& state) { return state.seconds; });
  };
  std::vector<Pace> paces;
  std::vector<std::size_t> going;
  for (std::size_t index = 0; index < runs_.size(); ++index) {
    paces.emplace_back(plan().size, runs_[index].state());
    if (!finished(index)) going.push_back(index);
  }
  while (!halted_ && !going.empty() && seconds() < total) {
    const auto turn = std::ranges::min_element(going, {}, time_had);
    PropertyRun& run = runs_[*turn];
    run.advance(run.inspect([&](const RunState& state) {
      return Stretch{.size = paces[*turn].next_size(state.result.tally, seconds() / total),
                     .until = seconds_from_now(std::min(turn_seconds(plan()), total - seconds())),
                     .batch = batch_for(state, head_.timing.jobs)};
    }));
    if (run.exhausted()) {
      conclude(*turn);
      going.erase(turn);
    }
  }
  for (const std::size_t index : going) conclude(index);
}

void Campaign::conclude(std::size_t index) {
  runs_[index].conclude(files_known_for(*plan().properties[index], head_.known));
  if (plan().shard.count == 1) runs_[index].settle();
}

}  // namespace thinair::nightly
