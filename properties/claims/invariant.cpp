// Theorem 5.1.
#include <fmt/core.h>
#include <algorithm>

#include "lib/logic/invariants.hpp"
#include "properties/claims/families.hpp"

namespace thinair::claims {
namespace {

/// The case's formula, if it has one that meets the theorem's premises. Every formula of the
/// example logic is subset closed.
std::optional<LabelFamily> admissible_formula(Trial& trial) {
  if (!trial.formula()) return std::nullopt;
  const Alphabet& alphabet = trial.es().alphabet();
  LabelFamily formula = models(alphabet, *trial.formula(), trial.budget());
  if (formula.empty() || disrespected_at(alphabet, formula) ||
      !is_invariant(trial.es(), trial.configurations(), formula)) {
    return std::nullopt;
  }
  return formula;
}

LabelFamily strongest(Trial& trial, Respect respect = Respect::cumulative) {
  return strongest_invariant(trial.es(), trial.configurations(), trial.budget(), respect);
}

/// An allowed configuration whose labels `accepts` turns down.
template <class Accepts>
std::optional<EventSet> first_breach(Trial& trial, const Definition& definition, Accepts accepts) {
  const auto breach = std::ranges::find_if(trial.configurations(), [&](const EventSet& c) {
    return !accepts(trial.es().labels(c)) && trial.allows(definition, c);
  });
  return breach == trial.configurations().end() ? std::nullopt : std::optional(*breach);
}

Objection formula_is_tautology(Trial& trial, const Definition& definition) {
  if (!admissible_formula(trial)) return std::nullopt;
  const auto breach = first_breach(trial, definition, [&](const LabelSet& labels) {
    return satisfies(trial.es().alphabet(), labels, *trial.formula());
  });
  if (!breach) return std::nullopt;
  return Offence{"formula", breach,
                 fmt::format("it is {} and breaks {}, which is satisfiable, subset closed, "
                             "respects justification and is an invariant",
                             definition.name, to_string(*trial.formula()))};
}

Objection strongest_is_tautology(Trial& trial, const Definition& definition,
                                 Respect respect = Respect::cumulative) {
  const LabelFamily invariant = strongest(trial, respect);
  const auto breach = first_breach(
      trial, definition, [&](const LabelSet& labels) { return invariant.contains(labels); });
  if (!breach) return std::nullopt;
  std::string accepted;
  for (const LabelSet& labels : invariant.maximal()) {
    accepted += (accepted.empty() ? "" : " or ") + describe(trial.es().alphabet(), labels);
  }
  return Offence{"strongest", breach,
                 fmt::format("it is {} and breaks the strongest invariant, which says that the "
                             "labels stay within {}",
                             definition.name, accepted)};
}

Nontrivial justified_breaks_the_invariant() {
  return {
      "the formula meets the premises and some justified configuration breaks it (the "
      "strongest invariant, in a case with no formula)",
      [](Trial& trial) {
        return (trial.formula() ? formula_is_tautology(trial, justified())
                                : strongest_is_tautology(trial, justified()))
            .has_value();
      }};
}

Objection theorem_5_1(Trial& trial, const Definition& definition) {
  return all_of([&] { return formula_is_tautology(trial, definition); },
                [&] { return strongest_is_tautology(trial, definition); });
}

Property invariant() {
  return {
      .name = "invariant",
      .statement =
          "A satisfiable, subset-closed invariant that respects justification holds of "
          "every well-justified configuration. Each case tests a generated formula and "
          "the strongest invariant.",
      .source = "Theorem 5.1",
      .takes_definition = true,
      .generator = formula_cases,
      .nontrivial = justified_breaks_the_invariant(),
      .conclusion = [](Trial& trial) { return theorem_5_1(trial, trial.definition()); },
  };
}

Property strongest_implies_all() {
  return {
      .name = "invariant-strongest",
      .statement =
          "The strongest invariant implies every formula that meets the premises of "
          "Theorem 5.1.",
      .source = "Section 5",
      .generator = formula_cases,
      .premise = [](Trial& trial) { return admissible_formula(trial).has_value(); },
      .nontrivial = justified_breaks_the_invariant(),
      .conclusion =
          [](Trial& trial) {
            const Alphabet& alphabet = trial.es().alphabet();
            return for_each_of(
                strongest(trial).maximal(), [&](const LabelSet& labels) -> Objection {
                  if (satisfies(alphabet, labels, *trial.formula())) return std::nullopt;
                  return Offence{
                      "weaker", std::nullopt,
                      fmt::format("the strongest invariant accepts {}, and the formula does not",
                                  describe(alphabet, labels))};
                });
          },
  };
}

}  // namespace

Properties invariant_family() { return {invariant(), strongest_implies_all()}; }

}  // namespace thinair::claims
