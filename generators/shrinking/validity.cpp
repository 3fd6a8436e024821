#include "generators/shrinking/validity.hpp"

#include <algorithm>

#include "generators/traversal.hpp"

namespace thinair {
namespace {

bool brackets_match(const Block& block, std::vector<Lock> held) {
  const std::size_t outer = held.size();
  bool inner_match = true;
  for (const Statement& statement : block) {
    if (const auto* acquire = std::get_if<Acquire>(&statement.form)) {
      if (std::ranges::find(held, acquire->lock) != held.end()) return false;
      held.push_back(acquire->lock);
    } else if (const auto* release = std::get_if<Release>(&statement.form)) {
      if (held.size() == outer || held.back() != release->lock) return false;
      held.pop_back();
    }
    each_inner_block(statement,
                     [&](const Block& inner) { inner_match &= brackets_match(inner, held); });
  }
  return inner_match && held.size() == outer;
}

}  // namespace

bool is_well_bracketed(const Program& program) {
  return std::ranges::all_of(program.threads,
                             [](const Block& thread) { return brackets_match(thread, {}); });
}

bool writes_only_its_values(const Program& program, const Structure& es) {
  return std::ranges::all_of(es.alphabet().writes(), [&](Label label) {
    const std::optional<Action>& action = es.alphabet().action(label);
    return !action || !action->writes_variable() ||
           std::ranges::binary_search(program.values, action->written);
  });
}

}  // namespace thinair
