// The example logic of section 5.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include <thinair/alphabet.hpp>

namespace thinair {

struct Formula {
  /// x ≠ v.
  struct Differs {
    std::string variable;
    Value value = 0;
  };
  /// x : τ, where the type is given by its values.
  struct HasType {
    std::string variable;
    std::vector<Value> values;
  };
  /// The label of that name does not occur. This is the atom for alphabets without variables.
  struct Absent {
    std::string label;
  };
  /// `true` when empty.
  struct And {
    std::vector<Formula> operands;
  };
  /// `false` when empty.
  struct Or {
    std::vector<Formula> operands;
  };

  std::variant<And, Or, Differs, HasType, Absent> form;
};

/// A ⊨ φ. A read-modify-write counts as its read and its write.
bool satisfies(const Alphabet& alphabet, const LabelSet& labels, const Formula& formula);

/// As a `formula:` header spells it.
std::string to_string(const Formula& formula);

}  // namespace thinair
