#include "properties/validation/rewrites.hpp"

#include "generators/transformations/cycles.hpp"
#include "properties/validation/examples.hpp"
#include "properties/validation/validity.hpp"

namespace thinair::validation {
namespace {

/// Critical sections take events of their own.
Hunt::Limits limits_for(Locking locking) {
  return {.events = locking == Locking::none ? 24U : 32U, .programs = 2'000, .steps = 10'000'000};
}

Hunt hunt_for_fault(const Transformation& transformation, const Definition& definition,
                    const Plan& plan) {
  const Locking locking = transformation.needs_locks ? Locking::sections : Locking::none;
  Quarry quarry{.name = transformation.name,
                .generate =
                    [&, locking](Dice& dice) {
                      Program program = cycle_program(dice, locking);
                      while (transformation.apply(program).empty())
                        program = cycle_program(dice, locking);
                      return program;
                    },
                .nontrivial =
                    [&](const Program& program, Budget& budget) {
                      return could_gain_an_outcome(transformation, program, budget);
                    },
                .evidence =
                    [&](const Program& program, Budget& budget, Engine engine) {
                      return new_outcome(transformation, program, definition, budget, engine);
                    },
                .has_reference_engine = static_cast<bool>(definition.reference)};
  return {std::move(quarry), limits_for(locking), plan};
}

/// Some faults take far more programs to find than a run tries.
void search_then_recall(Hunt& hunt, const Transformation& transformation,
                        const std::vector<Document>& known) {
  hunt.search();
  for (const Document& saved : known) {
    const auto refuted = saved.provenance.find("property");
    const auto* program = std::get_if<Program>(&saved.subject);
    if (program != nullptr && refuted != saved.provenance.end() &&
        refuted->second == transformation.name) {
      hunt.recall(*program);
    }
  }
}

RewriteReport try_transformation(const Transformation& transformation, const Plan& plan,
                                 const std::vector<Document>& known) {
  Hunt base = hunt_for_fault(transformation, *plan.definitions.base, plan);
  Hunt proposal = hunt_for_fault(transformation, *plan.definitions.proposal, plan);
  search_then_recall(base, transformation, known);
  if (const auto& lead = base.conclude().witness) proposal.follow(lead->program);
  search_then_recall(proposal, transformation, known);
  if (const auto& lead = proposal.conclude().witness) base.follow(lead->program);
  return {&transformation, {proposal.conclude(), base.conclude()}};
}

}  // namespace

std::vector<RewriteReport> try_transformations(const Plan& plan, const std::vector<Document>& known,
                                               const Progress& progress) {
  std::vector<RewriteReport> reports = map_in_parallel(
      transformations(), plan.jobs, progress,
      [&](const Transformation& each) { return try_transformation(each, plan, known); });
  for (auto& [transformation, findings] : reports) {
    if (auto& witness = findings.proposal.witness) {
      save_pair(*witness, *transformation, *plan.definitions.proposal, plan);
    }
    if (auto& witness = findings.base.witness) {
      save_pair(*witness, *transformation, *plan.definitions.base, plan);
    }
  }
  return reports;
}

}  // namespace thinair::validation
