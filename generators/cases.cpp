// The mixes: which recipes each generator draws from, and how often.
#include "generators/cases.hpp"

#include <rapidcheck/Random.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>
#include <algorithm>

#include "generators/growing/formulae.hpp"
#include "generators/growing/recipes.hpp"
#include "generators/growing/weave.hpp"
#include "generators/shrinking/candidates.hpp"

namespace thinair {
namespace {

using Recipe = Plan (*)(Dice&, unsigned size, Dialect);
using Mix = Case (*)(Dice&, unsigned size);

Program written(Recipe recipe, Dice& dice, unsigned size) {
  return program_of(recipe(dice, size, Dialect::program), dice, FailedCas::writes_old_value);
}

Structure woven(Recipe recipe, Dice& dice, unsigned size, Premises premises,
                Synchrony synchrony = Synchrony::none) {
  const Plan plan = recipe(dice, size, Dialect::abstract);
  Loom loom(dice, plan.variables(), plan.values(), size, premises);
  weave(plan, loom, dice);
  if (dice.percent(25)) loom.scatter(loom.size() + dice.between(1, 2));
  return std::move(loom).finish(synchrony);
}

Structure scattered(Dice& dice, unsigned size, Premises premises,
                    Synchrony synchrony = Synchrony::none) {
  const unsigned families = dice.between(1, 4);
  Loom loom(dice, families, dice.percent(80) ? 2 : 3, size, premises);
  // Scattered cells are mostly concurrent, so large ones would have very many configurations.
  loom.scatter(dice.between(least_size, std::min(size, 6 + size / 2)));
  return std::move(loom).finish(synchrony);
}

Case following(Recipe recipe, Dice& dice, unsigned size) {
  if (dice.percent(65)) return {written(recipe, dice, size)};
  return {woven(recipe, dice, size, Premises::kept)};
}

Case uniform_case(Dice& dice, unsigned size) {
  if (dice.percent(35)) return {scattered(dice, size, Premises::kept)};
  return following(plain_plan, dice, size);
}

Case race_free_case(Dice& dice, unsigned size) {
  return dice.percent(88) ? following(dormant_ring, dice, size) : uniform_case(dice, size);
}

Case speculative_case(Dice& dice, unsigned size) {
  return dice.percent(85) ? following(speculative_ring, dice, size) : uniform_case(dice, size);
}

Case formula_case(Dice& dice, unsigned size) {
  Case c = dice.percent(55) ? race_free_case(dice, size) : speculative_case(dice, size);
  const Structure es = structure_of(c.subject);
  c.formula = dice.percent(80) ? likely_invariant(es, dice) : plain_formula(es, dice);
  return c;
}

Case lock_case(Dice& dice, unsigned size) {
  return {program_of(locking_plan(dice, size), dice, FailedCas::writes_old_value)};
}

Case rmw_case(Dice& dice, unsigned size) {
  const FailedCas failed = dice.percent(50) ? FailedCas::writes_old_value : FailedCas::only_reads;
  return {program_of(updating_plan(dice, size), dice, failed)};
}

Case sequential_case(Dice& dice, unsigned size) {
  return {program_of(sequential_plan(dice, size), dice, FailedCas::writes_old_value)};
}

Case unconstrained_case(Dice& dice, unsigned size) {
  if (dice.percent(45)) return {scattered(dice, size, Premises::ignored)};
  return {woven(dice.percent(80) ? dormant_ring : speculative_ring, dice, size, Premises::ignored)};
}

Case synchronized_case(Dice& dice, unsigned size) {
  const unsigned small = std::min(size, 9U);
  const auto synchrony = static_cast<Synchrony>(dice.below(3));
  if (dice.percent(40)) return {scattered(dice, small, Premises::kept, synchrony)};
  constexpr std::array<Recipe, 3> recipes{plain_plan, dormant_ring, speculative_ring};
  const Recipe recipe = recipes[dice.below(recipes.size())];
  return {woven(recipe, dice, small, Premises::kept, synchrony)};
}

Case synchronized_variable_case(Dice& dice, unsigned size) {
  const unsigned small = std::min(size, 10U);
  Loom loom(dice, 1, 2, small, Premises::kept);
  loom.scatter(small);
  return {std::move(loom).finish(Synchrony::all)};
}

rc::Seq<Case> shrinks_of(const Case& c) { return rc::seq::fromContainer(simpler_cases(c)); }

/// A `Shrinkable` copies a value that it holds, so this one makes the case when asked for it.
rc::Gen<Case> generator_of(Mix make) {
  return [make](const rc::Random& random, int size) {
    const auto events = static_cast<unsigned>(std::clamp<int>(size, least_size, max_events));
    const auto value = [make, events, seed = rc::Random(random).next()] {
      Dice dice(seed);
      return make(dice, events);
    };
    return rc::shrinkable::lambda(value, [value] {
      return rc::seq::map(shrinks_of(value()), [](Case&& simpler) {
        return rc::shrinkable::shrinkRecur(std::move(simpler), &shrinks_of);
      });
    });
  };
}

}  // namespace

rc::Gen<Case> uniform_cases() { return generator_of(uniform_case); }
rc::Gen<Case> race_free_cases() { return generator_of(race_free_case); }
rc::Gen<Case> speculative_cases() { return generator_of(speculative_case); }
rc::Gen<Case> formula_cases() { return generator_of(formula_case); }
rc::Gen<Case> lock_cases() { return generator_of(lock_case); }
rc::Gen<Case> rmw_cases() { return generator_of(rmw_case); }
rc::Gen<Case> sequential_cases() { return generator_of(sequential_case); }
rc::Gen<Case> unconstrained_cases() { return generator_of(unconstrained_case); }
rc::Gen<Case> synchronized_cases() { return generator_of(synchronized_case); }
rc::Gen<Case> synchronized_variable_cases() { return generator_of(synchronized_variable_case); }

}  // namespace thinair
