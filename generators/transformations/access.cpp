#include "generators/transformations/access.hpp"

#include <algorithm>

#include "generators/traversal.hpp"

namespace thinair {
namespace {

bool sets_a_register_of(const PlainAccess& setter, const PlainAccess& other) {
  return setter.sets &&
         (setter.sets == other.sets || std::ranges::count(other.uses, *setter.sets) > 0);
}

}  // namespace

std::optional<PlainAccess> plain_access(const Statement& statement) {
  if (const auto* assign = std::get_if<Assign>(&statement.form)) {
    const auto* x = std::get_if<Variable>(&assign->value.form);
    if (x == nullptr) return std::nullopt;
    return PlainAccess{.variable = *x, .sets = assign->target, .value = {assign->target}};
  }
  const auto* store = std::get_if<Store>(&statement.form);
  if (store == nullptr || reads_memory(store->value)) return std::nullopt;
  PlainAccess write{
      .kind = PlainAccess::Kind::write, .variable = store->target, .value = store->value};
  each_own<Register>(statement, [&](Register r) { write.uses.push_back(r); });
  return write;
}

bool reads_memory(const Expression& expression) {
  bool found = false;
  each_term(expression,
            [&](const Expression& term) { found |= std::holds_alternative<Variable>(term.form); });
  return found;
}

bool independent(const PlainAccess& a, const PlainAccess& b) {
  return a.variable != b.variable && !sets_a_register_of(a, b) && !sets_a_register_of(b, a);
}

}  // namespace thinair
