// The familiar argument against an interleaving: the orders that the reads force form a cycle.
#include <algorithm>

#include "lib/explain/reasons.hpp"

namespace thinair::explain {
namespace {

using Rule = Precedence::Rule;

/// Causal order and what has been deduced, closed transitively.
class ForcedOrder {
 public:
  explicit ForcedOrder(const Structure& es) : events_(es.events()) {
    for (const Event e : events_) earlier_.push_back(es.below(e));
  }

  bool has(Event d, Event e) const { return earlier_[e].contains(d); }
  bool cyclic() const { return cyclic_; }

  bool entails(const Precedence& step) const {
    if (step.rule == Rule::read_first) return has(step.source, step.after);
    return step.rule == Rule::reads_from || has(step.before, step.read);
  }

  void add(const Precedence& step) {
    cyclic_ = cyclic_ || has(step.after, step.before);
    const EventSet gained = earlier_[step.before].with(step.before);
    for (const Event e : events_) {
      if (e == step.after || has(step.after, e)) earlier_[e] |= gained;
    }
  }

 private:
  EventSet events_;
  EventRelation earlier_;
  bool cyclic_ = false;
};

std::vector<Precedence> possible_steps(const std::vector<Support>& reads,
                                       const EventRelation& competitors) {
  std::vector<Precedence> steps;
  for (const auto& [read, sources] : reads) {
    if (sources.size() != 1) continue;
    const Event source = sources.front();
    steps.push_back({source, read, Rule::reads_from, read, source});
    for (const Event b : competitors[read].without(source)) {
      steps.push_back({read, b, Rule::read_first, read, source});
      steps.push_back({b, source, Rule::source_later, read, source});
    }
  }
  std::ranges::stable_sort(steps, {}, &Precedence::rule);
  return steps;
}

/// Those of `steps` that follow, up to the one that closes a cycle. None, if none does.
std::vector<Precedence> deduce_cycle(const Structure& es, const std::vector<Precedence>& steps) {
  ForcedOrder order(es);
  std::vector<Precedence> deduced;
  while (!order.cyclic()) {
    const auto next = std::ranges::find_if(steps, [&](const Precedence& step) {
      return !order.has(step.before, step.after) && order.entails(step);
    });
    if (next == steps.end()) return {};
    order.add(*next);
    deduced.push_back(*next);
  }
  return deduced;
}

}  // namespace

std::vector<Precedence> forced_cycle(const Structure& es, const std::vector<Support>& reads,
                                     const EventRelation& competitors) {
  std::vector<Precedence> steps = deduce_cycle(es, possible_steps(reads, competitors));
  for (std::size_t i = steps.size(); i-- > 0;) {
    std::vector<Precedence> fewer = steps;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    if (!deduce_cycle(es, fewer).empty()) steps = std::move(fewer);
  }
  return deduce_cycle(es, steps);
}

}  // namespace thinair::explain
