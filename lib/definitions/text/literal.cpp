#include "lib/definitions/text/literal.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace thinair::text {
namespace {

class LiteralJudge {
 public:
  LiteralJudge(std::shared_ptr<const Theory> theory, const Structure& es, Budget& budget)
      : theory_(std::move(theory)), es_(&es), budget_(&budget) {
    for (const Event e : es.events()) singletons_.insert(EventSet{e});
  }

  bool operator()(const EventSet& configuration) {
    return ask(theory_->clauses.size() - 1, {configuration});
  }

 private:
  using Kind = Term::Kind;
  /// The values of variables. An event is held as the set of just that event.
  using Values = std::vector<EventSet>;
  using Call = std::pair<std::size_t, Values>;

  bool ask(std::size_t clause, Values arguments) {
    arguments.resize(theory_->clauses[clause].variables);
    return truth(theory_->clauses[clause].body, arguments);
  }

  bool truth(const Term& term, Values& frame) {
    const auto is_true = [&](const Term& operand) { return truth(operand, frame); };
    const auto operand = [&](std::size_t i) { return value(term.operands[i], frame); };
    switch (term.kind) {
      case Kind::negation:
        return !is_true(term.operands[0]);
      case Kind::conjunction:
        return std::ranges::all_of(term.operands, is_true);
      case Kind::disjunction:
        return std::ranges::any_of(term.operands, is_true);
      case Kind::implication:
        return !is_true(term.operands[0]) || is_true(term.operands[1]);
      case Kind::equivalence:
        return is_true(term.operands[0]) == is_true(term.operands[1]);
      case Kind::equality:
        return operand(0) == operand(1);
      case Kind::membership:
      case Kind::inclusion:
        return operand(0).subset_of(operand(1));
      case Kind::relation:
        return holds(term.primitive, *es_, operand(0).front(), operand(1).front());
      case Kind::exists:
        return some_instance_is(true, term, frame);
      case Kind::for_all:
        return !some_instance_is(false, term, frame);
      case Kind::call:
        return remembered({term.index, arguments(term, frame)});
      default:
        return in_closure(term, arguments(term, frame));
    }
  }

  EventSet value(const Term& term, Values& frame) {
    if (term.kind == Kind::variable) return frame[term.index];
    budget_->spend();
    if (term.kind == Kind::call) {
      Values callee = arguments(term, frame);
      callee.resize(theory_->clauses[term.index].variables);
      return value(theory_->clauses[term.index].body, callee);
    }
    if (term.kind == Kind::events || term.kind == Kind::comprehension)
      return selection(term, frame);
    EventSet result;
    for (const Term& operand : term.operands) {
      if (&operand == &term.operands.front() || term.kind == Kind::set_union ||
          term.kind == Kind::enumeration) {
        result |= value(operand, frame);
      } else if (term.kind == Kind::set_intersection) {
        result &= value(operand, frame);
      } else {
        result -= value(operand, frame);
      }
    }
    return result;
  }

  EventSet selection(const Term& term, Values& frame) {
    const bool primitive = term.kind == Kind::events;
    EventSet selected;
    for (const Event e : EventSet(primitive ? es_->events() : value(term.operands[0], frame))) {
      if (primitive ? holds(term.primitive, *es_, e, e) : instance(term, {e}, frame))
        selected.insert(e);
    }
    return selected;
  }

  Values arguments(const Term& term, Values& frame) {
    Values values;
    for (const Term& operand : term.operands) values.push_back(value(operand, frame));
    return values;
  }

  bool instance(const Term& binder, const EventSet& bound, Values& frame) {
    budget_->spend();
    frame[binder.index] = bound;
    return truth(binder.operands[1], frame);
  }

  bool some_instance_is(bool wanted, const Term& binder, Values& frame) {
    const auto fits = [&](const EventSet& bound) {
      return instance(binder, bound, frame) == wanted;
    };
    const Term& domain = binder.operands[0];
    if (domain.kind == Kind::family) return std::ranges::any_of(family(), fits);
    if (domain.kind == Kind::subsets) return any_subset(value(domain.operands[0], frame), fits);
    return std::ranges::any_of(value(domain, frame), [&](Event e) { return fits({e}); });
  }

  /// Counts through the subsets in binary.
  template <class Test>
  bool any_subset(const EventSet& of, const Test& test) {
    for (EventSet subset; !test(subset);) {
      if (subset == of) return false;
      const Event carry = (of - subset).front();
      while (!subset.empty() && subset.front() < carry) subset.erase(subset.front());
      subset.insert(carry);
    }
    return true;
  }

  const std::set<EventSet>& family() {
    if (family_) return *family_;
    // There is no starting what the budget cannot finish.
    budget_->spend(std::uint64_t{1} << std::min(es_->size(), hopeless_size));
    if (es_->size() >= hopeless_size) throw OverBudget();
    std::set<EventSet> members;
    any_subset(es_->events(), [&](const EventSet& set) {
      if (ask(theory_->family, {set})) keep(members, set);
      return false;
    });
    return family_.emplace(std::move(members));
  }

  bool remembered(const Call& call) {
    budget_->spend(lookup_steps);
    if (const auto known = answers_.find(call); known != answers_.end()) return known->second;
    const bool answer = ask(call.first, call.second);
    if (answers_.size() == max_kept) answers_.clear();
    return answers_[call] = answer;
  }

  bool in_closure(const Term& term, Values values) {
    const EventSet to = values.back();
    values.pop_back();
    const std::set<EventSet>& carrier =
        term.operands.back().sort == Sort::set ? family() : singletons_;
    if (!carrier.contains(values.back())) return false;
    if (term.kind == Kind::star && values.back() == to) return true;
    return reached({term.index, std::move(values)}, carrier).contains(to);
  }

  /// Where one or more steps lead from the last of the call's arguments.
  const std::set<EventSet>& reached(const Call& start, const std::set<EventSet>& carrier) {
    budget_->spend(lookup_steps);
    if (const auto known = reached_.find(start); known != reached_.end()) return known->second;
    std::set<EventSet> seen;
    Call from = start;
    for (Values pending{start.second.back()}; !pending.empty();) {
      from.second.back() = pending.back();
      pending.pop_back();
      for (const EventSet& next : successors(from, carrier)) {
        if (keep(seen, next)) pending.push_back(next);
      }
    }
    return reached_[start] = std::move(seen);
  }

  const std::set<EventSet>& successors(const Call& from, const std::set<EventSet>& carrier) {
    if (const auto known = successors_.find(from); known != successors_.end()) return known->second;
    std::set<EventSet> found;
    Values step = from.second;
    step.emplace_back();
    for (const EventSet& next : carrier) {
      budget_->spend();
      step.back() = next;
      if (ask(from.first, step)) keep(found, next);
    }
    take_room();
    return successors_[from] = std::move(found);
  }

  bool keep(std::set<EventSet>& sets, const EventSet& set) {
    budget_->spend();
    if (!sets.insert(set).second) return false;
    take_room();
    return true;
  }

  void take_room() {
    if (++kept_ > max_kept) throw OverBudget();
  }

  static constexpr std::size_t hopeless_size = 32;
  static constexpr std::uint64_t lookup_steps = 4;
  static constexpr std::size_t max_kept = std::size_t{1} << 19U;

  std::shared_ptr<const Theory> theory_;
  const Structure* es_;
  Budget* budget_;
  std::set<EventSet> singletons_;
  std::optional<std::set<EventSet>> family_;
  std::map<Call, bool> answers_;
  std::map<Call, std::set<EventSet>> successors_;
  std::map<Call, std::set<EventSet>> reached_;
  std::size_t kept_ = 0;
};

}  // namespace

Judge literal_judge(std::shared_ptr<const Theory> theory, const Structure& es, Budget& budget) {
  return LiteralJudge(std::move(theory), es, budget);
}

}  // namespace thinair::text
