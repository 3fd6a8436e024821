// Plans of each general shape, none of more than `size` events.
#pragma once

#include "generators/growing/plan.hpp"

namespace thinair {

/// Which constructs a plan may use besides reads, writes and forks.
enum class Dialect : std::uint8_t {
  abstract,  ///< None: an abstract structure gets its own variety when it is woven.
  program,   ///< Loops, and updates where they keep commutativity.
};

/// How many events to aim at: from two fifths of `size` up to it, and more often few than many.
unsigned target_size(Dice& dice, unsigned size);

/// Steps at random places.
Plan plain_plan(Dice& dice, unsigned size, Dialect dialect);

/// A ring of threads, each of which wakes the next only if it is woken itself. No SC execution
/// wakes any, and the noise around them seldom touches another thread's variables.
Plan dormant_ring(Dice& dice, unsigned size, Dialect dialect);

/// A ring whose links are true, false or absent dependencies, with noise that races freely.
Plan speculative_ring(Dice& dice, unsigned size, Dialect dialect);

/// Threads with critical sections.
Plan locking_plan(Dice& dice, unsigned size);

/// One thread, with no fork.
Plan sequential_plan(Dice& dice, unsigned size);

/// Updates anywhere among reads and writes.
Plan updating_plan(Dice& dice, unsigned size);

}  // namespace thinair
