#include "lib/definitions/text/symbolic/bdd.hpp"

#include <algorithm>
#include <utility>

namespace thinair::text {
namespace {

constexpr std::size_t first_table_size = 1024;
/// These take about as long as a step of the other engines.
constexpr std::uint32_t operations_per_step = 4;

// An operation below `Diagrams::slots` is the quantifier of that slot.
constexpr std::uint32_t conjoining = Diagrams::slots;
constexpr std::uint32_t substituting = Diagrams::slots + 1;

std::size_t mix(std::uint32_t a, Bdd f, Bdd g) {
  const std::uint64_t sum = a * 0x9e3779b97f4a7c15U +
                            static_cast<std::uint32_t>(f) * 0xd6e8feb86659fd93U +
                            static_cast<std::uint32_t>(g) * 0xc2b2ae3d27d4eb4fU;
  return static_cast<std::size_t>(sum >> 36U);
}

bool is_negated(Bdd f) { return (static_cast<std::uint32_t>(f) & 1U) != 0; }

}  // namespace

Diagrams::Diagrams(Budget& budget)
    : budget_(&budget), nodes_(1), buckets_(first_table_size), answers_(first_table_size) {
  nodes_.reserve(first_table_size);
}

Bdd Diagrams::node(std::uint32_t at, Bdd low, Bdd high) {
  if (low == high) return low;
  if (is_negated(high)) return ~node(at, ~low, ~high);
  if (nodes_.size() == buckets_.size()) grow();
  std::uint32_t& bucket = buckets_[mix(at, low, high) & (buckets_.size() - 1)];
  for (std::uint32_t i = bucket; i != 0; i = nodes_[i].next) {
    if (nodes_[i].level == at && nodes_[i].low == low && nodes_[i].high == high) return Bdd{2 * i};
  }
  nodes_.push_back({at, low, high, bucket});
  bucket = static_cast<std::uint32_t>(nodes_.size() - 1);
  return Bdd{2 * bucket};
}

void Diagrams::grow() {
  if (nodes_.size() >= max_nodes) throw OverBudget();
  const std::size_t size = std::min(4 * buckets_.size(), max_nodes);
  nodes_.reserve(size);
  buckets_.assign(size, 0);
  for (std::uint32_t i = 1; i < nodes_.size(); ++i) {
    Node& entry = nodes_[i];
    entry.next = std::exchange(buckets_[mix(entry.level, entry.low, entry.high) & (size - 1)], i);
  }
  if (size == max_nodes) return;
  for (const Answer& old : std::exchange(answers_, std::vector<Answer>(size))) {
    answer_to(old.question) = old;
  }
}

Diagrams::Answer& Diagrams::answer_to(const Question& question) {
  return answers_[mix(question.operation, question.f, question.g) & (answers_.size() - 1)];
}

Bdd Diagrams::record(const Question& question, Bdd result) {
  if (++operations_ % operations_per_step == 0) budget_->spend();
  answer_to(question) = {question, result};
  return result;
}

Bdd Diagrams::conjoin(Bdd f, Bdd g) {
  const Question question{conjoining, f, g};
  if (const Answer& known = answer_to(question); known.question == question) return known.result;
  const std::uint32_t top = std::min(level(f), level(g));
  const Node a = split(f, top);
  const Node b = split(g, top);
  const Bdd low = both(a.low, b.low);
  return record(question, node(top, low, both(a.high, b.high)));
}

Bdd Diagrams::exists(Slot slot, Bdd f, Bdd g) {
  if (f > g) std::swap(f, g);
  if (f == Bdd::never || g == Bdd::never || f == ~g) return Bdd::never;
  if (g == Bdd::always) return g;
  const Question question{slot, f, g};
  if (const Answer& known = answer_to(question); known.question == question) return known.result;
  const std::uint32_t top = std::min(level(f), level(g));
  const Node a = split(f, top);
  const Node b = split(g, top);
  const Bdd low = exists(slot, a.low, b.low);
  if (top % slots != slot) return record(question, node(top, low, exists(slot, a.high, b.high)));
  return record(question, low == Bdd::always ? low : either(low, exists(slot, a.high, b.high)));
}

Bdd Diagrams::substitute(Bdd f, Slot slot, const SymbolicSet& set) {
  // Its number stands for the slot and the set in the cache, so it must never be used twice.
  if (++substitutions_ == UINT32_MAX) throw OverBudget();
  return replace(f, slot, set);
}

Bdd Diagrams::replace(Bdd f, Slot slot, const SymbolicSet& set) {
  if (is_constant(f)) return f;
  if (is_negated(f)) return ~replace(~f, slot, set);
  const Question question{substituting, f, Bdd{substitutions_}};
  if (const Answer& known = answer_to(question); known.question == question) return known.result;
  const Node top = split(f, level(f));
  const Bdd low = replace(top.low, slot, set);
  const Bdd high = replace(top.high, slot, set);
  const Bdd test =
      top.level % slots == slot ? set[top.level / slots] : node(top.level, Bdd::never, Bdd::always);
  const Node test_top = split(test, level(test));
  const bool stays_on_top = test_top.low == Bdd::never && test_top.high == Bdd::always &&
                            test_top.level < std::min(level(low), level(high));
  return record(question, stays_on_top ? node(test_top.level, low, high) : choose(test, high, low));
}

}  // namespace thinair::text
