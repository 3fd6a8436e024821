// Putting a test's executions to a judge of its structure.
#pragma once

#include <thinair/litmus.hpp>

#include "lib/litmus/executions.hpp"

namespace thinair {

/// Asks only about the executions that the condition seeks, and stops at the first allowed.
Verdict find_verdict(const Executions& executions, const Judge& judge, Budget& budget);

/// Asks about each execution whose outcome is not yet known to be allowed.
Outcomes find_outcomes(const Executions& executions, const Judge& judge, Budget& budget);

}  // namespace thinair
