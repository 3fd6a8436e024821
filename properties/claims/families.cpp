#include "properties/claims/families.hpp"

namespace thinair::claims {

bool drf_premises(Trial& trial) {
  return trial.commutative() && trial.read_enabled() && trial.race_free();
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
