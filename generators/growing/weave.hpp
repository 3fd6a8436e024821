#pragma once

#include "generators/growing/loom.hpp"
#include "generators/growing/plan.hpp"

namespace thinair {

/// Lays a plan of reads, writes and forks out on the loom, with twists that no program has: a read
/// that also writes, a cell of writes, and order from one thread into another.
void weave(const Plan& plan, Loom& loom, Dice& dice);

}  // namespace thinair
