// The 2019 definition of acyclic justification against the 2016 one.
#include "lib/definitions/builtin.hpp"
#include "properties/claims/families.hpp"

namespace thinair::claims {
namespace {

/// The fast engine has one algorithm for both forms of acyclic justification, so only the
/// reference engine could tell them apart.
const Definition& acyclic_2016_literally() {
  static const Definition definition{.name = "acyclic-2016",
                                     .fast = builtin("acyclic-2016").reference};
  return definition;
}

Property acyclic_refinement() {
  return {
      .name = "acyclic-refinement",
      .statement =
          "Asking a step to justify only its new reads leaves the acyclically justified "
          "configurations the same, and loses no well-justified one.",
      .source = "Definition 3.2 and the Acknowledgement",
      .generator = speculative_cases,
      .nontrivial = well_justified_beyond_acyclic(),
      .conclusion =
          [](Trial& trial) {
            return all_of(
                [&] { return trial.included(acyclic(), acyclic_2016_literally()); },
                [&] { return trial.included(acyclic_2016_literally(), acyclic()); },
                [&] { return trial.included(builtin("well-justified-2016"), well_justified()); });
          },
  };
}

Property refinement_adds_nothing() {
  return {
      .name = "refinement-adds-nothing",
      .statement =
          "The 2016 definition allows all that the refined one does, Example 3.5 included.",
      .source = "Acknowledgement; finding F9",
      .expected = Expected::refuted,
      .generator = speculative_cases,
      .nontrivial = well_justified_beyond_acyclic(),
      .conclusion =
          [](Trial& trial) {
            return trial.included(well_justified(), builtin("well-justified-2016"));
          },
  };
}

}  // namespace

Properties refinement_family() { return {acyclic_refinement(), refinement_adds_nothing()}; }

}  // namespace thinair::claims
