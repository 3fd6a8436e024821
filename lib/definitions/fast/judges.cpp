#include "lib/definitions/fast/judges.hpp"

#include "lib/definitions/fast/game.hpp"
#include "lib/structures/justification.hpp"

namespace thinair::fast {

Judge justified(const Structure& es, Budget& /*budget*/) {
  return [&es](const EventSet& configuration) { return is_justified(es, configuration); };
}

// Within one configuration there is no conflict and every step keeps its reads justified, so the
// rules make no difference here. The reference engine does follow them.
Judge acyclic(const Structure& es, const Rules& /*rules*/, Budget& /*budget*/) {
  return
      [&es](const EventSet& configuration) { return acyclically_extends(es, {}, configuration); };
}

Judge well_justified(const Structure& es, const Rules& rules, Budget& budget) {
  return [&es, game = Game(es, rules, budget)](const EventSet& configuration) mutable {
    return is_justified(es, configuration) && game.reaches(configuration);
  };
}

StepRelation ae_justifies(const Structure& es, Budget& budget) {
  return [&es, game = Game(es, {}, budget)](const EventSet& from, const EventSet& to) mutable {
    return ((to - from) & es.reads()).subset_of(game.secured(from));
  };
}

EventSet relaxed_events(const Structure& es) { return grounded_part(es, {}, es.events()); }

Judge within_relaxed_pre_configuration(const Structure& es, Budget& /*budget*/) {
  return [largest = relaxed_events(es)](const EventSet& configuration) {
    return configuration.subset_of(largest);
  };
}

}  // namespace thinair::fast
