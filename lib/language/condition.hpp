// What a litmus test asks about the end of an execution.
#pragma once

#include <optional>
#include <string>

#include "lib/language/program.hpp"

namespace thinair {

/// Something that has a value when an execution is complete.
struct Observable {
  /// A register of one of the program's top-level threads.
  struct Local {
    std::size_t thread;
    Register name;
    bool operator==(const Local&) const = default;
  };

  /// A `Variable` is read after all threads have joined. An `Event` is 1 if it happened, else 0.
  std::variant<Local, Variable, Event> form;
  bool operator==(const Observable&) const = default;
};

struct Condition {
  enum class Quantifier : std::uint8_t { exists, not_exists, forall };

  Quantifier quantifier = Quantifier::exists;
  /// Each `Register` in it stands for an entry of `observables`, and it has no `Variable`.
  Expression test;
  /// A variable listed here is part of each outcome, even if `test` does not mention it.
  IdMap<Register, Observable> observables;
  Position position;
  /// Written as `test` is. An execution on which it is false is left out altogether.
  std::optional<Expression> filter;
  /// What the test asks to be shown, besides what `test` mentions.
  std::vector<Register> locations;
};

}  // namespace thinair
