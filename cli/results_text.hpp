// The results of properties, for people.
#pragma once

#include "cli/command.hpp"
#include "properties/runner/runner.hpp"

namespace thinair::cli {

ExitCode exit_code_for(Standing how);
ExitCode exit_code(const Result& result);

void print_table_head();
void print_table_row(const Result& result);

/// The witness, the offending configuration and why it offends.
void print_counterexample(const Counterexample& counterexample);

/// What a reader must know of a result beyond its row, if anything.
void print_details(const Result& result, const Method& method);

}  // namespace thinair::cli
