// Theorem 4.1 and the lemmas of its proof.
#include <fmt/core.h>
#include <algorithm>

#include "lib/structures/justification.hpp"
#include "properties/claims/families.hpp"

namespace thinair::claims {
namespace {

/// The shape of the proof's lemmas: from a pre-justified C, `related` leads only to pre-justified
/// D.
template <class Relation>
Objection preserves_pre_justified(Trial& trial, std::string_view relation, Relation related) {
  const Configurations& starts = trial.allowed(pre_justified());
  return for_each_of(trial.configurations(), [&](const EventSet& to) -> Objection {
    if (is_pre_justified(trial.es(), to)) return std::nullopt;
    trial.budget().spend(starts.size());
    const auto from =
        std::ranges::find_if(starts, [&](const EventSet& c) { return related(c, to); });
    if (from == starts.end()) return std::nullopt;
    return Offence{"not-pre-justified", to,
                   fmt::format("it is not pre-justified, though {} is and {} it",
                               describe(trial.es(), *from), relation)};
  });
}

Property drf() {
  return {
      .name = "drf",
      .statement =
          "In a commutative, read-enabled structure whose SC configurations are all "
          "race-free, every well-justified configuration is SC.",
      .source = "Theorem 4.1",
      .takes_definition = true,
      .generator = race_free_cases,
      .premise = drf_premises,
      .nontrivial = justified_beyond_sc(),
      .conclusion = [](Trial& trial) { return trial.included(trial.definition(), sc()); },
  };
}

Property pre_justified_is_sc() {
  return {
      .name = "drf-pre-justified-sc",
      .statement = "Under the premises of DRF, every pre-justified configuration is SC.",
      .source = "Proof of Theorem 4.1",
      .generator = race_free_cases,
      .premise = drf_premises,
      .nontrivial = justified_beyond_sc(),
      .conclusion = [](Trial& trial) { return trial.included(pre_justified(), sc()); },
  };
}

Property pre_justified_is_always_sc() {
  return {
      .name = "pre-justified-sc",
      .statement = "Every pre-justified configuration is SC, races or not.",
      .source = "Proof of Theorem 4.1; finding F8",
      .expected = Expected::refuted,
      .generator = speculative_cases,
      .premise = commutative_and_read_enabled,
      .nontrivial = justified_beyond_sc(),
      .conclusion = [](Trial& trial) { return trial.included(pre_justified(), sc()); },
  };
}

Property core_lemma() {
  return {
      .name = "drf-core-lemma",
      .statement =
          "Under the premises of DRF, if C is pre-justified and C justifies D, then D is "
          "pre-justified. D need not include C.",
      .source = "Proof of Theorem 4.1",
      .generator = race_free_cases,
      .premise = drf_premises,
      .nontrivial = justified_beyond_sc(),
      .conclusion =
          [](Trial& trial) {
            return preserves_pre_justified(
                trial, "justifies",
                [&](const EventSet& c, const EventSet& d) { return justifies(trial.es(), c, d); });
          },
  };
}

Property acyclic_lemma() {
  return {
      .name = "drf-acyclic-lemma",
      .statement =
          "Under the premises of DRF, acyclic extensions of a pre-justified configuration "
          "are pre-justified.",
      .source = "Proof of Theorem 4.1",
      .generator = race_free_cases,
      .premise = drf_premises,
      .nontrivial = justified_beyond_sc(),
      .conclusion =
          [](Trial& trial) {
            return preserves_pre_justified(trial, "acyclically extends to",
                                           [&](const EventSet& c, const EventSet& d) {
                                             return acyclically_extends(trial.es(), c, d);
                                           });
          },
  };
}

Property ae_lemma() {
  return {
      .name = "drf-ae-lemma",
      .statement =
          "Under the premises of DRF, an AE step from a pre-justified configuration ends "
          "in a pre-justified one.",
      .source = "Proof of Theorem 4.1",
      .generator = race_free_cases,
      .premise = drf_premises,
      .nontrivial = justified_beyond_sc(),
      .conclusion =
          [](Trial& trial) {
            return preserves_pre_justified(trial, "AE-justifies",
                                           [&](const EventSet& c, const EventSet& d) {
                                             return c.subset_of(d) && trial.ae_justifies(c, d);
                                           });
          },
  };
}

}  // namespace

Properties drf_family() {
  return {drf(),        pre_justified_is_sc(), pre_justified_is_always_sc(),
          core_lemma(), acyclic_lemma(),       ae_lemma()};
}

}  // namespace thinair::claims
