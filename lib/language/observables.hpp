// What an outcome is made of, and how a condition names it.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "lib/language/condition.hpp"
#include "lib/language/denotation.hpp"

namespace thinair {

struct NamedObservable {
  Observable observable;
  std::string name;
};

/// Starts the name of a register that a translation brought in, which is no part of an outcome.
inline constexpr char scratch_mark = '$';

/// The registers that `block` may assign.
std::set<Register> registers_assigned_by(const Block& block);

/// The entry of `condition.observables` for `observable`, which is added if need be.
Register entry_for(const Observable& observable, Condition& condition);

/// The registers that each thread assigns, by thread and then by number. One is called "r1" when no
/// other thread assigns an r1, and otherwise "0:r1".
std::vector<NamedObservable> assigned_registers(const Program& program);

}  // namespace thinair
