#include "properties/reports/report.hpp"

#include <algorithm>

namespace thinair::nightly {

Report::Report(Record record, Keeping how_kept)
    : complete(nightly::complete(record)),
      keeping(how_kept),
      plan(std::move(record.plan)),
      folder(std::move(record.folder)),
      timing(std::move(record.timing)),
      known(std::move(record.known)) {
  for (RunState& state : record.states) {
    fall_back_on_known(state.result, known);
    entries.push_back({std::move(state.result), state.size, state.seconds});
  }
  std::erase_if(known, [](const Known& entry) { return entry.own; });
}

Standing Report::standing_of(const Known& entry) const {
  if (keeping == Keeping::scratch || entry.outcome == Known::Outcome::reproduced) {
    return Standing::as_expected;
  }
  return entry.outcome == Known::Outcome::gone ? Standing::unexpected : Standing::no_answer;
}

Standing Report::overall() const {
  const auto some = [&](Standing wanted) {
    return count(wanted) > 0 || std::ranges::any_of(known, [&](const Known& entry) {
             return standing_of(entry) == wanted;
           });
  };
  if (some(Standing::unexpected)) return Standing::unexpected;
  return some(Standing::no_answer) || !complete ? Standing::no_answer : Standing::as_expected;
}

std::size_t Report::count(Standing wanted) const {
  return static_cast<std::size_t>(std::ranges::count(
      entries, wanted, [](const Entry& entry) { return standing(entry.result); }));
}

std::size_t Report::new_counterexamples() const {
  return static_cast<std::size_t>(std::ranges::count_if(entries, [](const Entry& entry) {
    return entry.result.counterexample && !entry.result.known;
  }));
}

std::uint64_t Report::cases() const {
  std::uint64_t all = 0;
  for (const Entry& entry : entries) all += entry.result.tally.cases;
  return all;
}

}  // namespace thinair::nightly
