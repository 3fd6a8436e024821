// Definitions of "allowed configuration", behind one interface.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <thinair/structure.hpp>

namespace thinair {

/// A search gave up. This is never a verdict.
class OverBudget : public std::runtime_error {
 public:
  OverBudget() : std::runtime_error("over budget") {}
};

/// Bounds a search by steps rather than seconds, so that results do not depend on the machine.
/// A step is about one set of events visited.
class Budget {
 public:
  Budget() = default;
  explicit Budget(std::uint64_t steps) : limit_(steps) {}

  void spend(std::uint64_t steps = 1) {
    spent_ += steps;
    if (spent_ > limit_) throw OverBudget();
  }
  std::uint64_t spent() const { return spent_; }

 private:
  std::uint64_t limit_ = UINT64_MAX;
  std::uint64_t spent_ = 0;
};

enum class Engine {
  fast,       ///< Secured reads and other shortcuts.
  reference,  ///< The paper, quantifier for quantifier.
};

/// Says whether a configuration of one structure is allowed. It may remember earlier work, so it
/// belongs to one thread. It throws `OverBudget` when the budget runs out.
using Judge = std::function<bool(const EventSet& configuration)>;

/// The structure and the budget must outlive the judge. Called from many threads at once.
using JudgeFactory = std::function<Judge(const Structure& es, Budget& budget)>;

struct Definition {
  std::string name;
  std::string statement;
  std::string source;  ///< Its place in the paper, or its file.
  JudgeFactory fast;
  JudgeFactory reference;  ///< May be empty, and then `fast` serves for both engines.

  /// Throws `std::invalid_argument` unless `es` is confusion-free.
  Judge judge(const Structure& es, Budget& budget, Engine engine = Engine::fast) const;
};

/// The built-in definitions.
const std::vector<Definition>& definitions();

/// The built-in definition of that name.
std::optional<Definition> find_definition(std::string_view name);

/// Every configuration of `es`, each after all of its subsets.
std::vector<EventSet> configurations(const Structure& es, Budget& budget);

}  // namespace thinair
