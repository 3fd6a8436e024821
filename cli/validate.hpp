// The report of `validate`, for people and for programs.
#pragma once

#include "cli/command.hpp"
#include "properties/validation/report.hpp"

namespace thinair::cli {

/// Only the laws decide it. Whether the other changes are welcome is for the author to say.
ExitCode exit_code(const validation::Report& report);

void print_validation_text(const validation::Report& report, const validation::Plan& plan);
void print_validation_json(const validation::Report& report, const validation::Plan& plan);

}  // namespace thinair::cli
