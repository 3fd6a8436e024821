#include "properties/validation/laws.hpp"

#include <algorithm>
#include <array>

namespace thinair::validation {
namespace {

struct Law {
  std::string_view title;
  const char* property;
};

constexpr std::array laws{
    Law{"DRF (Theorem 4.1)", "drf"},
    Law{"invariants (Theorem 5.1)", "invariant"},
    Law{"all that is SC is allowed", "sc-well-justified"},
    Law{"all allowed is justified", "well-justified-justified"},
};

constexpr std::uint64_t cases_per_law = 2'500;
/// The average case may take this part of the budget that the slowest has.
constexpr std::uint64_t cases_per_budget = 100;

/// A trial run says whether cases of this size are decided quickly enough.
bool affordable(const Property& property, const Settings& settings) {
  const std::uint64_t trial_cases = std::clamp<std::uint64_t>(settings.cases.value() / 25, 20, 100);
  const rc::Gen<Case> generator = property.generator();
  std::uint64_t spent = 0;
  for (std::uint64_t n = 0; n < trial_cases; ++n) {
    const Case c = generate_case(property, generator, settings.seed, n, settings.size);
    Trial trial(c, settings.method);
    try {
      if (!property.premise || property.premise(trial)) property.conclusion(trial);
    } catch (const OverBudget&) {
      return false;
    }
    spent += trial.budget().spent();
    if (spent > trial_cases * settings.method.budget / cases_per_budget) return false;
  }
  return true;
}

/// A slow definition gets smaller cases, so that it still gets as many.
int affordable_size(const Property& property, Both<Settings> settings) {
  constexpr int smallest = 8;
  int size = default_size;
  for (; size > smallest; size -= 2) {
    settings.proposal.size = settings.base.size = size;
    if (affordable(property, settings.proposal) && affordable(property, settings.base)) break;
  }
  return size;
}

/// The runner stops soon after a refutation. The rest are decided too, so that the counts of the
/// two definitions are about the same cases.
Result check_every_case(const Property& property, const Settings& settings) {
  Result result = check_property(property, settings);
  const rc::Gen<Case> generator = property.generator();
  const std::uint64_t first = result.tally.cases;
  produce_in_order(
      settings.cases.value() - first, settings.jobs,
      [&](std::uint64_t i) {
        const Case c = generate_case(property, generator, settings.seed, first + i, settings.size);
        return decide(property, c, settings.method);
      },
      [&](const Decision& decision) {
        result.tally.count(decision);
        return true;
      });
  return result;
}

/// A law does not hold of a definition merely because its own search missed a known witness.
void confront(Result& result, const Settings& settings, const Case& witness) {
  if (result.counterexample) return;
  const Property& property = *result.property;
  const Decision decision = decide(property, witness, settings.method);
  if (decision.kind == Decision::Kind::undecided) result.status = Status::undecided;
  if (!decision.objection) return;
  Counterexample found = minimize(property, witness, *decision.objection, settings.method);
  found.confirmed = confirm(property, found.witness, settings.method);
  if (!settings.out.empty()) {
    result.file = save_counterexample(to_document(property, found, settings.method, std::nullopt),
                                      settings.out / "counterexamples");
  }
  result.status = Status::refuted;
  result.counterexample = std::move(found);
}

LawReport test_law(const Law& law, const Plan& plan, const std::vector<Document>& known) {
  const Property& property = find_property(law.property);
  const auto settings_for = [&](const Definition* definition) {
    return Settings{.seed = plan.seed,
                    .cases = plan.cases.value_or(plan.scaled(cases_per_law)),
                    .jobs = plan.jobs,
                    .method = {.definition = definition, .budget = plan.budget},
                    .out = plan.out};
  };
  Both<Settings> settings{settings_for(plan.definitions.proposal),
                          settings_for(plan.definitions.base)};
  const int size = settings.proposal.size = settings.base.size =
      affordable_size(property, settings);
  Both<Result> results{check_every_case(property, settings.proposal),
                       check_every_case(property, settings.base)};
  const auto confront_both = [&](const Case& witness) {
    confront(results.proposal, settings.proposal, witness);
    confront(results.base, settings.base, witness);
  };
  for (const Document& saved : known) {
    const auto refuted = saved.provenance.find("property");
    if (refuted != saved.provenance.end() && refuted->second.starts_with(law.property)) {
      confront_both({saved.subject, saved.formula});
    }
  }
  for (const Result* result : {&results.proposal, &results.base}) {
    if (result->counterexample) confront_both(result->counterexample->witness);
  }
  return {law.title, size, std::move(results)};
}

}  // namespace

bool LawReport::newly_broken() const {
  return results.proposal.status == Status::refuted && results.base.status == Status::holds;
}

bool LawReport::answered() const {
  const auto has_answer = [](const Result& result) {
    return result.status == Status::holds || result.status == Status::refuted;
  };
  return has_answer(results.proposal) && has_answer(results.base);
}

std::vector<LawReport> test_laws(const Plan& plan, const std::vector<Document>& known,
                                 const Progress& progress) {
  std::vector<LawReport> reports;
  for (const Law& law : laws) {
    if (progress) progress(reports.size(), laws.size());
    reports.push_back(test_law(law, plan, known));
  }
  return reports;
}

}  // namespace thinair::validation
