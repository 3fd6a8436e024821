#include "cli/command.hpp"

namespace thinair::cli {

ExitCode worse(ExitCode a, ExitCode b) {
  for (const ExitCode code :
       {ExitCode::internal_error, ExitCode::bad_input, ExitCode::unexpected, ExitCode::no_answer}) {
    if (a == code || b == code) return code;
  }
  return ExitCode::as_expected;
}

}  // namespace thinair::cli
