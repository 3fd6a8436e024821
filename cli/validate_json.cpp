#include <nlohmann/json.hpp>

#include "cli/json.hpp"
#include "cli/validate.hpp"
#include "lib/language/print.hpp"
#include "properties/runner/result_json.hpp"

namespace thinair::cli {
namespace {

Json answer_json(const std::optional<bool>& answer) { return answer ? Json(*answer) : Json(); }

Json law_json(const validation::LawReport& law, const validation::Plan& plan) {
  Json entry = to_json(law.results.proposal, {.definition = plan.definitions.proposal});
  entry["size"] = law.size;
  entry["newly_broken"] = law.newly_broken();
  entry["base"] = to_json(law.results.base, {.definition = plan.definitions.base});
  return entry;
}

Json litmus_change_json(const validation::LitmusReport& report) {
  return {{"name", report.test.name},
          {"allowed", answer_json(report.allowed.proposal)},
          {"base_allowed", answer_json(report.allowed.base)},
          {"changed", report.changed()},
          {"java", answer_json(report.test.java)},
          {"counted", report.counts_for_java()}};
}

Json java_tally_json(const validation::JavaTally& tally) {
  return {{"tests", tally.tests()},
          {"agrees", tally.agrees.size()},
          {"wrongly_allowed", tally.wrongly_allowed},
          {"wrongly_forbidden", tally.wrongly_forbidden},
          {"undecided", tally.undecided}};
}

Json java_json(const std::vector<validation::LitmusReport>& reports) {
  if (reports.empty()) return {};
  const auto [proposal, base] = java_tallies(reports);
  Json entry = java_tally_json(proposal);
  entry["gained"] = tests_where(reports, &validation::LitmusReport::gained);
  entry["lost"] = tests_where(reports, &validation::LitmusReport::lost);
  entry["base"] = java_tally_json(base);
  return entry;
}

Json hunted_witness_json(const std::optional<validation::Witness>& witness) {
  if (!witness) return {};
  Json outcome = Json::object();
  for (const auto& [name, value] : witness->evidence.outcome) outcome[name] = value;
  Json entry{{"file", witness->file.string()},
             {"events", witness->events},
             {"program", to_string(witness->program)},
             {"values", witness->program.values},
             {"outcome", outcome},
             {"shrinking_cut_short", witness->shrinking_cut_short},
             {"confirmed", answer_json(witness->confirmed)}};
  if (const std::optional<Program>& after = witness->evidence.after) {
    entry["after"] = to_string(*after);
    entry["file_after"] = witness->file_after.string();
  }
  return entry;
}

const char* findings_status(const validation::Findings& findings, const char* found,
                            const char* none) {
  if (findings.witness) return found;
  return findings.none_found() ? none : "undecided";
}

Json difference_json(const validation::Difference& difference) {
  const validation::Findings& findings = difference.findings;
  return {{"status", findings_status(findings, "found", "none-found")},
          {"witness", hunted_witness_json(findings.witness)},
          {"smallest", difference.smallest()},
          {"exhaustive",
           {{"events", difference.none_up_to},
            {"programs", difference.programs},
            {"variables", validation::enumerated.variables},
            {"values", validation::enumerated.values},
            {"threads", validation::enumerated.threads}}},
          {"random",
           {{"decided", findings.decided},
            {"undecided", findings.undecided},
            {"largest", findings.largest}}}};
}

Json validity_json(const validation::Findings& findings) {
  return {{"status", findings_status(findings, "invalid", "no-counterexample")},
          {"nontrivial", findings.decided},
          {"undecided", findings.undecided},
          {"largest", findings.largest},
          {"from_catalogue", findings.recalled},
          {"counterexample", hunted_witness_json(findings.witness)}};
}

Json rewrite_json(const validation::RewriteReport& report) {
  Json entry{{"name", report.transformation->name}};
  entry.update(validity_json(report.findings.proposal));
  entry["base"] = validity_json(report.findings.base);
  return entry;
}

template <class Items, class Convert>
Json json_array_of(const Items& items, const Convert& convert) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

}  // namespace

void print_validation_json(const validation::Report& report, const validation::Plan& plan) {
  const auto& differences = report.differences;
  print_json({{"definition", plan.definitions.proposal->name},
              {"against", plan.definitions.base->name},
              {"seed", plan.seed},
              {"effort", plan.effort},
              {"properties",
               json_array_of(report.laws, [&](const auto& law) { return law_json(law, plan); })},
              {"litmus", json_array_of(report.litmus, litmus_change_json)},
              {"java", java_json(report.litmus)},
              {"allows_more", differences ? difference_json(differences->more) : Json()},
              {"allows_less", differences ? difference_json(differences->less) : Json()},
              {"transformations", json_array_of(report.transformations, rewrite_json)}});
}

}  // namespace thinair::cli
