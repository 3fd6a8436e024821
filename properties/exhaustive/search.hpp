// Tests one property on every small program-shaped structure.
#pragma once

#include <map>

#include "generators/exhaustive/enumerate.hpp"
#include "properties/runner/runner.hpp"

namespace thinair::exhaustive {

/// Cases that all differ up to renaming, so that no record of them is needed.
struct Census {
  std::uint64_t cases = 0;
  std::uint64_t within_premise = 0;
  std::uint64_t nontrivial = 0;
  std::uint64_t undecided = 0;

  void count(const Decision& decision);
  Census& operator+=(const Census& other);
  bool operator==(const Census&) const = default;
};

struct Search {
  /// One undecided case makes it `undecided`, and it is `vacuous` if no case was non-trivial.
  Result result;
  /// For each number of events. A counterexample ends the last of them early.
  std::map<std::size_t, Census> sizes;
  /// Every structure within the bounds that has up to this many events was decided, and none
  /// refutes the property. It is 0 if none met the premise, as when that asks for a formula.
  std::size_t cleared = 0;

  /// Nothing within the bounds that has fewer events than the counterexample is one.
  bool smallest() const {
    return result.counterexample && result.counterexample->events == cleared + 1;
  }
};

/// Whether programs of plain reads and writes are among what `property` is about. A search for any
/// other property examines nothing, and so is vacuous.
bool within_reach(const Property& property);

/// Told how many outlines of one size are done, by one thread at a time.
using SearchProgress =
    std::function<void(std::size_t events, std::uint64_t done, std::uint64_t outlines)>;

/// Stops at the first counterexample, which it confirms and saves. Of the settings it uses
/// `method`, `out` and `jobs`, and the result does not depend on `jobs`.
Search search(const Property& property, const Bounds& bounds, const Settings& settings,
              const SearchProgress& progress = {});

/// "at most 3 variables, 2 values and 4 threads".
std::string describe(const Bounds& bounds);

}  // namespace thinair::exhaustive
