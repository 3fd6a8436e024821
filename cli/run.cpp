#include "cli/run.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cstdio>

#include "lib/definitions/resolve.hpp"
#include "lib/formats/names.hpp"
#include "lib/formats/thin.hpp"
#include "lib/litmus/verdict.hpp"

namespace thinair::cli {
namespace {

constexpr std::uint64_t default_run_budget = 20'000'000;

struct RunOptions {
  std::vector<std::string> inputs;
  std::vector<std::string> definitions;
  std::string engine = "fast";
  std::uint64_t budget = default_run_budget;
  bool verdict_only = false;
  bool explain = false;
  bool json = false;
};

void add_once(std::vector<Definition>& definitions, Definition definition) {
  if (std::ranges::count(definitions, definition.name, &Definition::name) == 0) {
    definitions.push_back(std::move(definition));
  }
}

Definition expected_definition(const Document& document, const Expectation& expectation) {
  try {
    return resolve_definition(expectation.definition);
  } catch (const InputError& error) {
    if (!error.file().empty()) throw;
    throw InputError(document.file, expectation.position, error.cause());
  }
}

/// Keeps standard error in step with what has been printed.
void print_aside(const std::string& message) {
  std::fflush(stdout);
  fmt::print(stderr, "thinair: {}\n", printable(message));
}

class LitmusRunner {
 public:
  explicit LitmusRunner(const RunOptions& options)
      : options_(options), report_(options.json ? json_run_report() : text_run_report()) {
    for (const std::string& name : options.definitions) add_once(chosen_, resolve_definition(name));
  }

  ExitCode run() {
    for (const std::string& input : options_.inputs) {
      past_bad_input([&] {
        for (const std::filesystem::path& file : input_files({input})) {
          past_bad_input([&] { run_file(file); });
        }
      });
    }
    report_->finish(summary_);
    if (!summary_.errors.empty()) return ExitCode::bad_input;
    if (!summary_.missed.empty()) return ExitCode::unexpected;
    return summary_.undecided.empty() ? ExitCode::as_expected : ExitCode::no_answer;
  }

 private:
  template <class Work>
  void past_bad_input(const Work& work) {
    try {
      work();
    } catch (const InputError& error) {
      print_aside(error.what());
      summary_.errors.push_back(error);
    }
  }

  void run_file(const std::filesystem::path& file) {
    TestRun test(load_document(file));
    test.verdict_only = options_.verdict_only;
    test.explained = options_.explain;
    for (const std::string& warning : test.document.warnings) print_aside(warning);
    if (options_.verdict_only && !test.document.condition) {
      throw InputError(test.document.file, {},
                       "--verdict-only needs a condition, such as 'exists r1==1'");
    }
    for (const Definition& definition : definitions_for(test.document)) {
      test.results.push_back(result_of(test, definition));
    }
    ++summary_.tests;
    for (const RunResult& result : test.results) count(test, result);
    report_->add(test);
  }

  std::vector<Definition> definitions_for(const Document& document) const {
    if (!chosen_.empty()) return chosen_;
    std::vector<Definition> all{resolve_definition("well-justified")};
    for (const Expectation& expectation : document.expectations) {
      add_once(all, expected_definition(document, expectation));
    }
    return all;
  }

  RunResult result_of(const TestRun& test, const Definition& definition) const {
    RunResult result{.definition = definition.name};
    for (const Expectation& expectation : test.document.expectations) {
      if (expectation.definition == definition.name) result.expected = expectation.allowed;
    }
    try {
      Budget budget(options_.budget);
      const Engine engine = options_.engine == "fast" ? Engine::fast : Engine::reference;
      const Judge judge = definition.judge(test.executions.structure(), budget, engine);
      if (options_.verdict_only) {
        result.verdict = find_verdict(test.executions, judge, budget);
      } else {
        Outcomes outcomes = find_outcomes(test.executions, judge, budget);
        result.verdict = std::move(outcomes.verdict);
        result.outcomes = std::move(outcomes.allowed);
      }
    } catch (const OverBudget&) {
      result.verdict.reset();
    }
    if (test.explained)
      result.account = account_of(test, definition, result, Budget(options_.budget));
    return result;
  }

  void count(const TestRun& test, const RunResult& result) {
    const std::string what = fmt::format("{} under {}", test.document.name, result.definition);
    if (!result.verdict) {
      summary_.undecided.push_back(what);
    } else if (result.missed()) {
      summary_.missed.push_back(what);
    } else if (result.expected) {
      ++summary_.met;
    }
  }

  const RunOptions& options_;
  std::unique_ptr<RunReport> report_;
  std::vector<Definition> chosen_;
  RunSummary summary_;
};

}  // namespace

Command run_command() {
  const auto options = std::make_shared<RunOptions>();
  return {
      .name = "run",
      .summary = "Find the outcomes of litmus tests, and check what they expect",
      .examples =
          "  thinair run catalogue/litmus/P3.thin\n"
          "  thinair run catalogue/litmus --verdict-only --definition sc --definition acyclic\n"
          "  echo 'r1=x; y=1; || r2=y; x=r2; exists r1==1 && r2==1' | thinair run -",
      .flags = {{.name = "FILE",
                 .help = "A .thin file, a folder to search for them, or - for standard input",
                 .target = &options->inputs,
                 .required = true},
                {"--definition", "NAME",
                 "Repeatable. By default, well-justified and those in the file's expectations",
                 &options->definitions},
                {"--engine",
                 "ENGINE",
                 "fast (the default), or the paper quantifier for quantifier",
                 &options->engine,
                 {"fast", "reference"}},
                {"--verdict-only", "", "Decide the condition without listing the outcomes",
                 &options->verdict_only},
                {"--explain", "", "Say why each definition allows or forbids the condition",
                 &options->explain},
                {"--budget", "STEPS",
                 fmt::format("Give up on a test and definition after this many (default {})",
                             default_run_budget),
                 &options->budget},
                {"--json", "", "Print one JSON object", &options->json}},
      .run = [options] { return LitmusRunner(*options).run(); },
  };
}

}  // namespace thinair::cli
