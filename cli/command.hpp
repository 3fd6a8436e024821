// A command as data, so that only main.cpp has to compile the flag parser.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace thinair::cli {

enum class ExitCode {
  as_expected = 0,
  unexpected = 1,  ///< A theorem refuted, an expectation missed, a counterexample gone.
  bad_input = 2,
  no_answer = 3,  ///< Vacuous, over budget, or an expected refutation not found.
  internal_error = 70,
};

/// The code to report when both happened: bad input, then a surprise, then no answer.
ExitCode worse(ExitCode a, ExitCode b);

struct Flag {
  /// "--seed", or a word such as "FILE" for positional arguments.
  std::string name;
  /// What the help calls its value, such as "N".
  std::string value_name;
  std::string help;
  /// A vector makes a flag repeatable. What is not given keeps its value.
  std::variant<bool*, std::string*, std::uint64_t*, std::optional<std::uint64_t>*,
               std::vector<std::string>*>
      target;
  std::vector<std::string> choices;  ///< The only values it takes, unless empty.
  bool required = false;
};

struct Command {
  std::string name;
  std::string summary;
  std::string examples;
  std::vector<Flag> flags;
  /// Owns whatever the flags point to. Throws `InputError` for bad input.
  std::function<ExitCode()> run;
};

Command check_command();
Command replay_command();
Command validate_command();
Command run_command();
Command export_command();
Command merge_command();
Command list_command();

/// Such as "0.1.0".
std::string tool_version();

}  // namespace thinair::cli
