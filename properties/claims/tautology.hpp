// The vocabulary of section 5, for a case under trial.
#pragma once

#include "lib/logic/invariants.hpp"
#include "properties/property.hpp"

namespace thinair::claims {

/// Each of these is false of a case with no formula.
bool formula_satisfiable(Trial& trial);
bool formula_respects_justification(Trial& trial);
bool formula_invariant(Trial& trial);
/// All three: the premises of Theorem 5.1. Every formula of the example logic is subset closed.
bool admissible_formula(Trial& trial);

LabelFamily strongest_of(Trial& trial, Respect respect = Respect::cumulative);

/// The case's formula holds of every configuration that `definition` allows.
Objection formula_is_tautology(Trial& trial, const Definition& definition);
/// So does the strongest invariant.
Objection strongest_is_tautology(Trial& trial, const Definition& definition,
                                 Respect respect = Respect::cumulative);

Nontrivial justified_breaks_the_invariant();

}  // namespace thinair::claims
