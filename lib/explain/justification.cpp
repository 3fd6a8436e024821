// The reasons of Definitions 3.1 and 3.2.
#include "lib/explain/reasons.hpp"

namespace thinair::explain {
namespace {

/// Clause 4: some b with write < b < c ∼ read, where b's label justifies c's.
std::optional<Event> intervening_write(const Structure& es, Event write, Event read) {
  for (const Event c : es.cell(read)) {
    const EventSet between = es.matching_writes(c) & es.below(c) & es.above(write);
    if (!between.empty()) return between.front();
  }
  return std::nullopt;
}

Candidate failed_candidate(const Structure& es, Event write, Event read) {
  using Fault = Candidate::Fault;
  if (write == read) return {write, Fault::itself};
  if (es.precedes(read, write)) return {write, Fault::later};
  if (es.in_conflict(write, read)) return {write, Fault::conflict};
  const std::optional<Event> hider = intervening_write(es, write, read);
  return {write, hider ? Fault::hidden : Fault::absent, hider};
}

/// As much of `configuration` as one acyclic step can add to `from`.
Round acyclic_round(const Structure& es, const EventSet& from, const EventSet& configuration) {
  Round round{from};
  for (const Event e : configuration - from) {
    if (!es.below(e).subset_of(round.reached)) continue;
    if (es.reads().contains(e)) {
      if (!es.justifiers(e).intersects(from)) continue;
      round.supports.push_back({e, es.justifiers(e) & from});
    }
    round.reached.insert(e);
  }
  return round;
}

Circular circle_beyond(const Structure& es, const EventSet& reached,
                       const EventSet& configuration) {
  Circular circular{reached};
  for (const Event e : configuration - reached) {
    if (!es.below(e).subset_of(reached)) continue;
    circular.waits.push_back({e});
    for (const Event d : es.justifiers(e) & configuration) {
      circular.waits.back().losses.push_back(
          {d, Loss::Cause::waiting, (es.below(d).with(d) - reached).front()});
    }
  }
  return circular;
}

}  // namespace

Reason justification_reason(const Structure& es, const EventSet& configuration) {
  Justified justified;
  Unjustified unjustified;
  for (const Event e : configuration& es.reads()) {
    if (es.justifiers(e).intersects(configuration)) {
      justified.reads.push_back({e, es.justifiers(e) & configuration});
      continue;
    }
    unjustified.reads.push_back({e});
    for (const Event d : es.matching_writes(e)) {
      unjustified.reads.back().candidates.push_back(failed_candidate(es, d, e));
    }
  }
  if (unjustified.reads.empty()) return justified;
  return unjustified;
}

Reason acyclic_reason(const Structure& es, const EventSet& configuration) {
  Acyclic acyclic;
  for (EventSet reached; reached != configuration; reached = acyclic.chain.back().reached) {
    acyclic.chain.push_back(acyclic_round(es, reached, configuration));
    if (acyclic.chain.back().reached == reached) return circle_beyond(es, reached, configuration);
  }
  return acyclic;
}

}  // namespace thinair::explain
