#include "lib/definitions/text/literal.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "lib/definitions/text/invocation.hpp"
#include "lib/structures/flat_map.hpp"

namespace thinair::text {
namespace {

/// Every value is a set, known by its number. An event is held as the set of just that event.
class LiteralJudge {
 public:
  LiteralJudge(std::shared_ptr<const Theory> theory, const Structure& es, Budget& budget)
      : theory_(std::move(theory)), es_(&es), budget_(&budget) {
    for (const Event e : es.events()) singletons_.push_back(number({e}));
  }

  bool operator()(const EventSet& configuration) {
    return ask({static_cast<std::uint32_t>(theory_->clauses.size() - 1), {number(configuration)}});
  }

 private:
  using Kind = Term::Kind;
  using Frame = std::vector<Operand>;
  using Sets = std::vector<Operand>;  // ascending

  Frame frame_of(const Invocation& call) const {
    Frame frame(call.arguments.begin(), call.arguments.end());
    frame.resize(theory_->clauses[call.routine].variables);
    return frame;
  }

  bool ask(const Invocation& call) {
    budget_->spend();
    Frame frame = frame_of(call);
    return truth(theory_->clauses[call.routine].body, frame);
  }

  bool truth(const Term& term, Frame& frame) {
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
        return remembered(invocation(term, frame));
      default:
        return in_closure(term, invocation(term, frame));
    }
  }

  EventSet value(const Term& term, Frame& frame) {
    if (term.kind == Kind::variable) return sets_[frame[term.index]];
    budget_->spend();
    if (term.kind == Kind::call) {
      Frame callee = frame_of(invocation(term, frame));
      return value(theory_->clauses[term.index].body, callee);
    }
    if (term.kind == Kind::events)
      return such_that(es_->events(), [&](Event e) { return holds(term.primitive, *es_, e, e); });
    if (term.kind == Kind::comprehension) {
      return such_that(value(term.operands[0], frame),
                       [&](Event e) { return instance(term, singletons_[e], frame); });
    }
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

  template <class Test>
  static EventSet such_that(const EventSet& domain, const Test& test) {
    EventSet selected;
    for (const Event e : domain) {
      if (test(e)) selected.insert(e);
    }
    return selected;
  }

  Invocation invocation(const Term& term, Frame& frame) {
    Invocation call{term.index};
    for (std::size_t i = 0; i < term.operands.size(); ++i) {
      const Term& operand = term.operands[i];
      call.arguments[i] =
          operand.kind == Kind::variable ? frame[operand.index] : number(value(operand, frame));
    }
    return call;
  }

  bool instance(const Term& binder, Operand bound, Frame& frame) {
    budget_->spend();
    frame[binder.index] = bound;
    return truth(binder.operands[1], frame);
  }

  bool some_instance_is(bool wanted, const Term& binder, Frame& frame) {
    const auto fits = [&](Operand bound) { return instance(binder, bound, frame) == wanted; };
    const Term& domain = binder.operands[0];
    if (domain.kind == Kind::family) return std::ranges::any_of(family(), fits);
    if (domain.kind == Kind::subsets) return any_subset(value(domain.operands[0], frame), fits);
    return std::ranges::any_of(value(domain, frame), [&](Event e) { return fits(singletons_[e]); });
  }

  /// Counts through the subsets in binary.
  template <class Test>
  bool any_subset(const EventSet& of, const Test& test) {
    for (EventSet subset; !test(number(subset));) {
      if (subset == of) return false;
      const Event carry = (of - subset).front();
      while (!subset.empty() && subset.front() < carry) subset.erase(subset.front());
      subset.insert(carry);
    }
    return true;
  }

  const Sets& family() {
    if (family_) return *family_;
    if (es_->size() >= max_kept_bits) throw OverBudget();  // as it would, after a long wait
    Sets members;
    any_subset(es_->events(), [&](Operand set) {
      if (ask({theory_->family, {set}})) members.push_back(set);
      return false;
    });
    std::ranges::sort(members);
    return family_.emplace(std::move(members));
  }

  bool remembered(const Invocation& call) {
    if (const bool* known = answers_.find(call)) return *known;
    const bool answer = ask(call);
    if (++answered_ % max_kept == 0) answers_.clear();
    answers_.insert(call, answer);
    return answer;
  }

  bool in_closure(const Term& term, Invocation call) {
    const std::size_t last = term.operands.size() - 1;
    const Operand to = std::exchange(call.arguments[last], 0);
    const Operand from = call.arguments[last - 1];
    const bool of_sets = term.operands[last].sort == Sort::set;
    if (of_sets && !std::ranges::binary_search(family(), from)) return false;
    if (term.kind == Kind::star && from == to) return true;
    const Sets& ends = listed(reached_, call, [&] {
      return reached(call, last, of_sets ? family() : Sets(singletons_.begin(), singletons_.end()));
    });
    return std::ranges::binary_search(ends, to);
  }

  /// Where one or more steps lead from the argument before `last`.
  Sets reached(Invocation call, std::size_t last, const Sets& carrier) {
    Sets seen;
    for (Sets pending{call.arguments[last - 1]}; !pending.empty();) {
      call.arguments[last - 1] = pending.back();
      pending.pop_back();
      for (const Operand next :
           listed(successors_, call, [&] { return successors(call, last, carrier); })) {
        budget_->spend();
        const auto place = std::ranges::lower_bound(seen, next);
        if (place != seen.end() && *place == next) continue;
        seen.insert(place, next);
        pending.push_back(next);
      }
    }
    return seen;
  }

  Sets successors(Invocation call, std::size_t last, Sets candidates) {
    std::erase_if(candidates, [&](Operand next) {
      call.arguments[last] = next;
      return !ask(call);
    });
    candidates.shrink_to_fit();
    return candidates;
  }

  template <class Compute>
  const Sets& listed(FlatMap<Invocation, std::size_t>& table, const Invocation& key,
                     const Compute& compute) {
    if (const std::size_t* known = table.find(key)) return lists_[*known];
    Sets list = compute();
    take_room(1 + list.size() / operands_per_entry);
    table.insert(key, lists_.size());
    return lists_.emplace_back(std::move(list));
  }

  Operand number(const EventSet& set) {
    if (const Operand* known = numbers_.find(set)) return *known;
    take_room(1);
    numbers_.insert(set, static_cast<Operand>(sets_.size()));
    sets_.push_back(set);
    return static_cast<Operand>(sets_.size() - 1);
  }

  /// Memory is bounded even where the budget is not.
  void take_room(std::size_t entries) {
    kept_ += entries;
    if (kept_ > max_kept) throw OverBudget();
  }

  static constexpr std::size_t max_kept_bits = 20;
  static constexpr std::size_t max_kept = std::size_t{1} << max_kept_bits;
  static constexpr std::size_t operands_per_entry = 16;

  std::shared_ptr<const Theory> theory_;
  const Structure* es_;
  Budget* budget_;
  std::vector<EventSet> sets_;
  FlatMap<EventSet, Operand> numbers_;
  IdMap<Event, Operand> singletons_;
  std::optional<Sets> family_;
  FlatMap<Invocation, bool> answers_;
  FlatMap<Invocation, std::size_t> successors_;
  FlatMap<Invocation, std::size_t> reached_;
  std::deque<Sets> lists_;
  std::size_t answered_ = 0;
  std::size_t kept_ = 0;
};

}  // namespace

Judge literal_judge(std::shared_ptr<const Theory> theory, const Structure& es, Budget& budget) {
  return LiteralJudge(std::move(theory), es, budget);
}

}  // namespace thinair::text
