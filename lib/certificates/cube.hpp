// What is known of a set of events in the middle of a proof. This follows Certificate.Cube in
// agda-notes/ function for function, so that Agda knows at each node what the search knew.
#pragma once

#include "lib/definitions/fast/game.hpp"

namespace thinair::certificates {

/// The sets that include `in` and avoid `out`.
struct Cube {
  EventSet in;
  EventSet out;
};

/// One game on one structure, which must outlive it, as must the budget.
class Arena {
 public:
  Arena(const Structure& es, const Rules& rules, Budget& budget);

  const Structure& structure() const { return board().structure(); }
  const Rules& rules() const { return rules_; }
  fast::Game& game() { return game_; }
  const fast::Board& board() const { return game_.board(); }
  /// Counts one node of a proof against the budget.
  void spend() { budget_->spend(structure().size()); }

  /// The events that no set of the family holds together with `e`.
  const EventSet& clashes(Event e) const { return clashes_[e]; }
  EventSet clashing(const EventSet& set) const;
  /// `e`, and the events that no set of the family holds without it.
  const EventSet& dependants(Event e) const { return dependants_[e]; }
  /// The reads with no justifier in `set`.
  EventSet unjustified(const EventSet& set) const;

  Cube present(const Cube& cube, Event e) const { return {cube.in.with(e), cube.out | clashes(e)}; }
  Cube absent(const Cube& cube, Event e) const { return {cube.in, cube.out | dependants(e)}; }
  static Cube played(const Cube& cube, Event e) { return {cube.in.with(e), cube.out.without(e)}; }

  /// The events that one acyclic step could add to `set`.
  EventSet enabled(const EventSet& set) const;
  /// All that acyclic steps could add to a subset of `given`, if they avoid `barred`.
  EventSet bound(const EventSet& given, const EventSet& barred) const;

 private:
  Rules rules_;
  Budget* budget_;
  fast::Game game_;
  EventRelation clashes_;
  EventRelation dependants_;
};

}  // namespace thinair::certificates
