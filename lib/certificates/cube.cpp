#include "lib/certificates/cube.hpp"

namespace thinair::certificates {

Arena::Arena(const Structure& es, const Rules& rules, Budget& budget)
    : rules_(rules),
      budget_(&budget),
      game_(es, rules, budget),
      clashes_(es.size()),
      dependants_(es.size()) {
  for (const Event e : es.events()) {
    clashes_[e] = rules.family == Family::configurations ? es.conflicts(e) : es.cell(e).without(e);
    for (const Event d : board().needs(e).with(e)) dependants_[d].insert(e);
  }
}

EventSet Arena::clashing(const EventSet& set) const {
  EventSet all;
  for (const Event e : set) all |= clashes(e);
  return all;
}

EventSet Arena::unjustified(const EventSet& set) const {
  EventSet reads = structure().reads();
  for (const Event d : set) reads -= board().supplies(d);
  return reads;
}

EventSet Arena::enabled(const EventSet& set) const {
  EventSet moves;
  for (const Event e : structure().events() - set - clashing(set) - unjustified(set)) {
    if (board().needs(e).subset_of(set)) moves.insert(e);
  }
  return moves;
}

EventSet Arena::bound(const EventSet& given, const EventSet& barred) const {
  EventSet reached;
  for (bool grew = true; grew;) {
    grew = false;
    for (const Event e : structure().events() - barred - reached - (unjustified(reached) - given)) {
      if (!board().needs(e).subset_of(reached)) continue;
      reached.insert(e);
      grew = true;
    }
  }
  return reached;
}

}  // namespace thinair::certificates
