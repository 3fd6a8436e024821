#include "properties/claims/families.hpp"

#include <algorithm>

#include "lib/structures/justification.hpp"

namespace thinair::claims {

const Definition& pre_justified() {
  static const Definition definition{
      .name = "pre-justified", .fast = [](const Structure& es, Budget&) -> Judge {
        return [&es](const EventSet& configuration) { return is_pre_justified(es, configuration); };
      }};
  return definition;
}

bool commutative_and_read_enabled(Trial& trial) {
  return trial.commutative() && trial.read_enabled();
}

bool well_synchronized(Trial& trial) { return trial.race_free() && trial.brackets_locks(); }

bool drf_premises(Trial& trial) {
  return commutative_and_read_enabled(trial) && well_synchronized(trial);
}

bool is_program(Trial& trial) { return trial.program() != nullptr; }

Conclusion allows_only_sc(const Definition& definition) {
  return [&definition](Trial& trial) { return trial.included(definition, sc()); };
}

Nontrivial some_read_has_an_alternative() {
  return {"some read has an alternative", [](Trial& trial) {
            return std::ranges::any_of(trial.es().reads(),
                                       [&](Event e) { return trial.es().cell(e).size() > 1; });
          }};
}

Nontrivial well_justified_beyond_acyclic() {
  return {"some well-justified configuration is not acyclic",
          [](Trial& trial) { return trial.allows_more(well_justified(), acyclic()); }};
}

Nontrivial justified_beyond_sc() {
  return {"some justified configuration is not SC",
          [](Trial& trial) { return trial.allows_more(justified(), sc()); }};
}

Nontrivial justified_beyond_acyclic() {
  return {"some justified configuration is not acyclic",
          [](Trial& trial) { return trial.allows_more(justified(), acyclic()); }};
}

Objection objection_to(std::string kind, const std::optional<Flaw>& flaw) {
  if (!flaw) return std::nullopt;
  return Offence{std::move(kind), std::nullopt, "the structure is " + flaw->message};
}

}  // namespace thinair::claims
