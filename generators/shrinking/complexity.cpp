#include "generators/shrinking/complexity.hpp"

#include <algorithm>
#include <set>

#include "generators/traversal.hpp"
#include "lib/structures/sketch.hpp"

namespace thinair {
namespace {

/// 0 and 1 read equally well, and larger constants worse.
std::size_t weight_of(Value value) {
  if (value < 0) return 10;
  return static_cast<std::size_t>(std::clamp<Value>(value, 1, 9));
}

std::size_t weight_of(const Expression& expression) {
  if (const auto* value = std::get_if<Value>(&expression.form)) return 2 * weight_of(*value);
  const auto* operation = std::get_if<Operation>(&expression.form);
  if (operation == nullptr) return 3;
  std::size_t weight = operation->op == Operator::equal ? 1 : 2;
  for (const Expression& operand : operation->operands) weight += weight_of(operand);
  return weight;
}

std::size_t weight_of(const Statement& statement) {
  std::size_t weight = 0;
  each_expression(statement, [&](const Expression& e) { weight += weight_of(e); });
  if (const auto* update = std::get_if<ReadModifyWrite>(&statement.form)) {
    weight += 4 + static_cast<std::size_t>(update->kind);
  }
  if (std::holds_alternative<Loop>(statement.form)) weight += 8;
  // `if (r==1)` says more plainly what `if (r)` says.
  const auto* branch = std::get_if<If>(&statement.form);
  if (branch != nullptr && !std::holds_alternative<Operation>(branch->condition.form)) weight += 6;
  return weight;
}

std::size_t weight_of(const Formula& formula) {
  std::size_t weight = 0;
  each_subformula(formula, [&](const Formula& part) {
    const auto* typed = std::get_if<Formula::HasType>(&part.form);
    weight += operands_of(part) == nullptr ? 2 : 1;
    if (typed != nullptr) weight += 1 + typed->values.size();
  });
  return weight;
}

template <class Name>
std::size_t names_used(const Program& program) {
  std::set<Name> used;
  each_in_program<Name>(program, [&](Name name) { used.insert(name); });
  return used.size();
}

Complexity complexity_of(const Program& program) {
  Complexity result;
  for (const Block& thread : program.threads) {
    each_statement(thread, [&](const Statement& statement) {
      ++result.parts;
      result.detail += weight_of(statement);
    });
  }
  result.names = names_used<Variable>(program) + names_used<Lock>(program) + program.values.size();
  result.detail += program.threads.size();
  for (const Value value : program.values) result.detail += weight_of(value);
  if (program.unroll != Program{}.unroll) ++result.detail;
  if (program.failed_cas != Program{}.failed_cas) ++result.detail;
  return result;
}

Complexity complexity_of(const Structure& es) {
  const Alphabet& alphabet = es.alphabet();
  Complexity result{.abstract = true, .parts = alphabet.size()};
  for (const Event e : es.events()) {
    result.parts += immediate_causes(es, e).size() + es.cell(e).size() - 1;
    result.detail += es.below(e).size();
  }
  for (const Label write : alphabet.writes()) {
    result.parts += alphabet.justified_by(write).size() + alphabet.synchronized_by(write).size();
  }
  result.detail += alphabet.reads().size() + alphabet.writes().size();
  return result;
}

}  // namespace

Complexity complexity(const Case& c, const Structure& es) {
  Complexity result = std::visit([](const auto& s) { return complexity_of(s); }, c.subject);
  result.events = es.size();
  if (c.formula) result.formula = weight_of(*c.formula);
  return result;
}

Complexity complexity(const Case& c) { return complexity(c, structure_of(c.subject)); }

}  // namespace thinair
