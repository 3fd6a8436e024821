// One property on one case.
#pragma once

#include "properties/property.hpp"

namespace thinair {

struct Decision {
  enum class Kind { outside_premise, trivial, nontrivial, undecided };

  Kind kind = Kind::undecided;
  Objection objection;  ///< A refuting case is never trivial.
  std::size_t events = 0;
  std::uint64_t fingerprint = 0;  ///< Of a non-trivial case.
};

/// Running out of budget makes a case undecided. Any other exception is passed on.
Decision decide(const Property& property, const Case& c, const Method& method);

/// Case `number` of a property. It depends on nothing but these arguments.
Case generate_case(const Property& property, const rc::Gen<Case>& generator, std::uint64_t seed,
                   std::uint64_t number, int size);

}  // namespace thinair
