// The definitions that ask for a total order: sequential consistency and relaxed justification.
#include <set>

#include "lib/definitions/reference/judges.hpp"
#include "lib/definitions/reference/quantifiers.hpp"
#include "lib/definitions/reference/relations.hpp"

namespace thinair::reference {
namespace {

/// Reading R3: some linear order of C extends ≤, and each read e has an earlier d with J(d, e) and
/// no event between them that competes with e.
class LinearOrders {
 public:
  LinearOrders(const Structure& es, Budget& budget)
      : es_(&es), budget_(&budget), relations_(es, {}, budget) {}

  bool operator()(const EventSet& configuration) const { return extends({}, configuration); }

 private:
  using Order = std::vector<Event>;

  bool extends(const Order& earlier, const EventSet& rest) const {
    budget_->spend();
    return rest.empty() || exists(rest, [&](Event e) {
             if (exists(rest, [&](Event d) { return es_->precedes(d, e); })) return false;
             if (es_->reads().contains(e) && !reads_latest(earlier, e)) return false;
             Order longer = earlier;
             longer.push_back(e);
             return extends(longer, rest.without(e));
           });
  }

  bool reads_latest(const Order& earlier, Event e) const {
    for (auto d = earlier.begin(); d != earlier.end(); ++d) {
      const auto competes_with_e = [&](Event b) { return competes(b, e); };
      if (relations_.matches(*d, e) && !exists(d + 1, earlier.end(), competes_with_e)) return true;
    }
    return false;
  }

  bool competes(Event b, Event e) const {
    return on_one_lock(b, e) || exists(es_->events(), [&](Event c) {
             return relations_.equivalent(c, e) && relations_.matches(b, c);
           });
  }

  /// Reading R4.
  bool on_one_lock(Event b, Event e) const {
    const std::optional<Action>& first = es_->alphabet().action(es_->label(b));
    const std::optional<Action>& second = es_->alphabet().action(es_->label(e));
    return first && second && first->on_lock() && second->on_lock() &&
           first->location == second->location;
  }

  const Structure* es_;
  Budget* budget_;
  Relations relations_;
};

/// Section 8: every down-closed set with a total order in which each read follows a justifier.
std::set<EventSet> relaxed_pre_configurations(const Structure& es, Budget& budget) {
  const Relations relations(es, {}, budget);
  std::set<EventSet> found{EventSet{}};
  for (std::vector<EventSet> pending(1); !pending.empty();) {
    const EventSet earlier = pending.back();
    pending.pop_back();
    budget.spend();
    for (const Event e : es.events() - earlier) {
      if (es.below(e).subset_of(earlier) && relations.justifies_all(earlier, {e}) &&
          found.insert(earlier.with(e)).second) {
        pending.push_back(earlier.with(e));
      }
    }
  }
  return found;
}

}  // namespace

Judge sequentially_consistent(const Structure& es, Budget& budget) {
  return LinearOrders(es, budget);
}

Judge within_relaxed_pre_configuration(const Structure& es, Budget& budget) {
  return [all = relaxed_pre_configurations(es, budget)](const EventSet& configuration) {
    return exists(all, [&](const EventSet& pre) { return configuration.subset_of(pre); });
  };
}

}  // namespace thinair::reference
