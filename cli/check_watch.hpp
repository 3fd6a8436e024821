#pragma once

#include "cli/check_plan.hpp"
#include "cli/check_summary.hpp"

namespace thinair::cli {

/// Runs it on other threads, while this one shows progress, writes checkpoints and reports, and
/// answers signals. So none of that waits for a slow case, or for shrinking.
ExitCode run_and_watch(PreparedRun run, unsigned jobs, const RunOutput& output);

}  // namespace thinair::cli
