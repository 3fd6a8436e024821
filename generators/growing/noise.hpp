// Filling a plan with random steps.
#pragma once

#include "generators/growing/plan.hpp"

namespace thinair {

struct Noise {
  /// The weights of write, read, update, spin, fork and section.
  std::array<unsigned, 6> kinds{};
  unsigned new_thread = 0;  ///< The chance, in percent, that a step starts a thread.
  /// The chance that a step which is not dormant keeps to its owner's variables. Variable x
  /// belongs to owner x modulo the number of owners.
  unsigned keeps_to_own = 0;
  unsigned keeps_to_sections = 0;  ///< The chance that an access is made only under a lock.
  unsigned locks = 1;
};

/// Adds steps until the plan has `target` events or steps have stopped fitting.
void add_noise(Plan& plan, Dice& dice, const Noise& noise, unsigned target);

}  // namespace thinair
