#include <fmt/core.h>
#include <algorithm>
#include <memory>
#include <nlohmann/json.hpp>

#include "cli/check_exhaustive.hpp"
#include "cli/json.hpp"
#include "cli/results_text.hpp"
#include "cli/suite_flags.hpp"
#include "cli/terminal.hpp"
#include "lib/definitions/resolve.hpp"
#include "properties/runner/result_json.hpp"

namespace thinair::cli {
namespace {

struct CheckFlags {
  std::vector<std::string> names;
  std::string definition;
  SuiteFlags suite;
  ExhaustiveFlags exhaustive;
};

std::vector<const Property*> chosen_properties(const CheckFlags& flags) {
  std::vector<const Property*> chosen;
  for (const std::string& name : flags.names) {
    const Property& property = find_property(name);
    if (!flags.definition.empty() && !property.takes_definition) {
      fmt::print(stderr,
                 "thinair: warning: {} is about fixed definitions, and ignores --definition\n",
                 name);
    }
    if (std::ranges::count(chosen, &property) == 0) chosen.push_back(&property);
  }
  if (!chosen.empty()) return chosen;
  for (const Property& property : properties()) {
    if (flags.definition.empty() || property.takes_definition) chosen.push_back(&property);
  }
  return chosen;
}

void print_check_json(const std::vector<Result>& results, const Settings& settings) {
  Json entries = Json::array();
  for (const Result& result : results) entries.push_back(to_json(result, settings.method));
  print_json({{"seed", settings.seed}, {"size", settings.size}, {"properties", entries}});
}

void print_check_summary(const std::vector<Result>& results, const Settings& settings, bool named) {
  std::uint64_t cases = 0;
  for (const Result& result : results) {
    cases += result.tally.cases;
    // The whole suite's expected refutations would bury whatever is news.
    if (named || exit_code(result) != ExitCode::as_expected) print_details(result, settings.method);
  }
  const auto counted = [&](ExitCode code) { return std::ranges::count(results, code, exit_code); };
  fmt::print(
      "\n{} cases: {} as expected, {} unexpected, {} without an answer. Repeat with --seed {}.\n",
      with_commas(cases), counted(ExitCode::as_expected), counted(ExitCode::unexpected),
      counted(ExitCode::no_answer), settings.seed);
  if (!named && std::ranges::count(results, Status::refuted, &Result::status) > 0) {
    fmt::print("See the counterexamples with: thinair replay {}\n",
               printable(shell_word((settings.out / "counterexamples").string())));
  }
}

ExitCode check(const CheckFlags& flags) {
  const Definition definition =
      flags.definition.empty() ? well_justified() : resolve_definition(flags.definition);
  const std::vector<const Property*> chosen = chosen_properties(flags);
  const Settings settings = flags.suite.settings(definition);
  if (flags.exhaustive.given()) {
    return check_exhaustively(chosen, flags.exhaustive, settings, flags.suite.json);
  }
  const bool as_text = !flags.suite.json;
  if (as_text) {
    fmt::print("Seed {}, up to {} events a case, definition {}.\n\n", settings.seed, settings.size,
               printable(definition.name));
    print_table_head();
  }

  std::vector<Result> results;
  ExitCode code = ExitCode::as_expected;
  for (const Property* property : chosen) {
    {
      ProgressBar bar(property->name);
      results.push_back(check_property(
          *property, settings,
          [&](std::uint64_t done, std::uint64_t planned) { bar.show(done, planned); }));
    }
    if (as_text) print_table_row(results.back());
    code = worse(code, exit_code(results.back()));
  }

  if (as_text) {
    print_check_summary(results, settings, !flags.names.empty());
  } else {
    print_check_json(results, settings);
  }
  return code;
}

}  // namespace

Command check_command() {
  auto flags = std::make_shared<CheckFlags>();
  std::vector<Flag> all{
      {"PROPERTY", "", "Properties to test (default: all that 'thinair list' shows)",
       &flags->names},
      {"--definition", "DEFINITION",
       "Test the claims about well-justified on this definition instead", &flags->definition}};
  std::ranges::move(flags->suite.flags(), std::back_inserter(all));
  std::ranges::move(flags->exhaustive.flags(), std::back_inserter(all));
  return {.name = "check",
          .summary = "Test the paper's claims on generated event structures",
          .examples =
              "  thinair check\n"
              "  thinair check drf invariant --cases 100000 --seed 7\n"
              "  thinair check drf --exhaustive 8\n"
              "  thinair check drf --definition justified   # fails, and shows why",
          .flags = std::move(all),
          .run = [flags] { return check(*flags); }};
}

}  // namespace thinair::cli
