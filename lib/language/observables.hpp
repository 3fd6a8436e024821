// What an outcome is made of, and how a condition names it.
#pragma once

#include <string>
#include <vector>

#include "lib/language/condition.hpp"
#include "lib/language/denotation.hpp"

namespace thinair {

struct NamedObservable {
  Observable observable;
  std::string name;
};

/// The registers that each thread assigns, by thread and then by number. One is called "r1" when no
/// other thread assigns an r1, and otherwise "0:r1".
std::vector<NamedObservable> assigned_registers(const Program& program);

}  // namespace thinair
