// A condition as PrideMM's goal: groups of events, of which an execution needs one from each.
#pragma once

#include <vector>

#include "lib/litmus/executions.hpp"

namespace thinair {

/// Groups that just the sought executions meet. If none is sought, one group is empty.
std::vector<EventSet> goal_groups(const Executions& executions, Budget& budget);

}  // namespace thinair
