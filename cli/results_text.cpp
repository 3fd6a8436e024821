#include "cli/results_text.hpp"

#include <fmt/core.h>

#include "cli/terminal.hpp"
#include "lib/formats/thin.hpp"

namespace thinair::cli {
namespace {

constexpr std::string_view table_layout = "{:<32}{:>11}{:>13}{:>11}{:>11}  {}\n";

std::string verdict_text(const Result& result) {
  const bool expected = exit_code(result) == ExitCode::as_expected;
  if (result.status == Status::refuted) {
    const std::size_t events = result.counterexample->events;
    return expected ? paint(Colour::green, fmt::format("refuted as expected ({} events)", events))
                    : paint(Colour::red, fmt::format("REFUTED ({} events)", events));
  }
  if (expected) return paint(Colour::green, "holds");
  return paint(Colour::yellow,
               result.status == Status::holds ? "refutation not found" : to_string(result.status));
}

std::string reason_for_no_answer(const Result& result) {
  const Tally& tally = result.tally;
  if (result.status == Status::undecided) {
    return fmt::format("{} of {} cases ran out of budget. Raise --budget or lower --size.",
                       with_commas(tally.undecided), with_commas(tally.cases));
  }
  if (result.status == Status::vacuous) {
    return fmt::format(
        "Only {} of {} cases were non-trivial (they meet the premises, and {}), which is too few "
        "to say that it holds. Raise --cases or --size.",
        with_commas(tally.nontrivial), with_commas(tally.cases),
        result.property->nontrivial.description);
  }
  return fmt::format(
      "It is known to be false, but {} cases did not refute it. Raise --cases or --size.",
      with_commas(tally.cases));
}

}  // namespace

ExitCode exit_code(const Result& result) {
  const bool should_hold = result.property->expected == Expected::holds;
  if (result.status == Status::refuted) {
    return should_hold ? ExitCode::unexpected : ExitCode::as_expected;
  }
  return result.status == Status::holds && should_hold ? ExitCode::as_expected
                                                       : ExitCode::no_answer;
}

void print_table_head() {
  fmt::print("{}", paint(Colour::bold, fmt::format(table_layout, "property", "cases", "non-trivial",
                                                   "distinct", "undecided", "result")));
}

void print_table_row(const Result& result) {
  const Tally& tally = result.tally;
  fmt::print(table_layout, result.property->name, with_commas(tally.cases),
             with_commas(tally.nontrivial), with_commas(tally.distinct()),
             with_commas(tally.undecided), verdict_text(result));
  std::fflush(stdout);
}

void print_counterexample(const Counterexample& counterexample) {
  const Case& witness = counterexample.witness;
  fmt::print("\n{}\n",
             wrapped(to_thin({.subject = witness.subject, .formula = witness.formula}), 6));
  if (const auto& configuration = counterexample.offence.configuration) {
    fmt::print("  Configuration:\n{}",
               wrapped(describe(structure_of(witness.subject), *configuration), 6));
  }
  fmt::print("  Why:\n{}", wrapped(counterexample.offence.why, 6));
  fmt::print("  {}\n", counterexample.confirmed
                           ? "The reference engine confirms it."
                           : "Unconfirmed: the reference engine ran out of budget.");
}

void print_details(const Result& result, const Method& method) {
  const Property& property = *result.property;
  const std::string title =
      property.takes_definition
          ? fmt::format("{} under {}", property.name, printable(method.definition->name))
          : property.name;
  if (!result.counterexample) {
    if (exit_code(result) == ExitCode::as_expected) return;
    fmt::print("\n{}\n{}", paint(Colour::yellow, title + ": no answer"),
               wrapped(reason_for_no_answer(result), 2));
    return;
  }
  const Counterexample& found = *result.counterexample;
  fmt::print("\n{} ({})\n{}", paint(Colour::bold, title + " is refuted"), property.source,
             wrapped("Claim: " + property.statement, 2));
  fmt::print("  Counterexample of {} events, shrunk from {}{}:\n", found.events,
             found.events_before,
             found.shrinking_cut_short ? " until the shrinker's budget ran out" : "");
  print_counterexample(found);
  if (result.file.empty()) return;
  fmt::print("  Saved to {}\n  Replay with: thinair replay {}\n", printable(result.file.string()),
             printable(shell_word(result.file.string())));
}

}  // namespace thinair::cli
