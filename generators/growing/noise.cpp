#include "generators/growing/noise.hpp"

namespace thinair {
namespace {

std::optional<unsigned> noise_variable(Plan& plan, Dice& dice, const Noise& noise,
                                       const Context& context) {
  if (context.locks == 0 && dice.percent(noise.keeps_to_sections)) return std::nullopt;
  if (context.dormant || !dice.percent(noise.keeps_to_own)) return dice.below(plan.variables());
  if (context.owner >= plan.variables()) return std::nullopt;
  const unsigned owned = (plan.variables() - context.owner - 1) / plan.owners() + 1;
  return context.owner + plan.owners() * dice.below(owned);
}

/// Nothing when the step drawn has no business in this context.
std::optional<Step> noise_step(Plan& plan, Dice& dice, const Noise& noise, const Context& context) {
  Step step{.kind = dice.weighted<Step::Kind>(noise.kinds)};
  if (step.kind == Step::Kind::fork) return step;
  if (step.kind == Step::Kind::section) {
    step.variable = dice.below(noise.locks);
    const bool held = (context.locks >> step.variable & 1U) != 0;
    return held ? std::nullopt : std::optional(step);
  }
  const std::optional<unsigned> variable = noise_variable(plan, dice, noise, context);
  if (!variable) return std::nullopt;
  step.variable = *variable;
  // A write of 0 seldom says anything that init has not.
  step.value = dice.between(dice.percent(40) ? 0 : 1, plan.values() - 1);
  step.recalls = dice.weighted<unsigned>(std::array{7U, 2U, 1U});
  step.test = dice.percent(70) ? Step::Test::equal : Step::Test::differs;
  return step;
}

/// A fork is worth having only with something on each side.
void fill_fork(Plan& plan, Dice& dice, Noise noise, Plan::Place fork) {
  noise.kinds = {3, 1};
  const Context context = plan.context(fork);
  for (const Plan::Place branch : {Plan::taken(fork), Plan::otherwise(fork)}) {
    if (const auto step = noise_step(plan, dice, noise, context)) plan.insert(branch, *step);
  }
}

}  // namespace

void add_noise(Plan& plan, Dice& dice, const Noise& noise, unsigned target) {
  constexpr unsigned most_threads = 5;
  plan.set_limit(target);
  unsigned misfits_left = 2 + target / 8;
  for (unsigned tries = 2 * target; tries > 0 && plan.events() < target; --tries) {
    const bool fresh = plan.threads().size() < most_threads && dice.percent(noise.new_thread);
    const Plan::Place place = fresh ? plan.add_thread() : plan.any_place(dice);
    const std::optional<Step> step = noise_step(plan, dice, noise, plan.context(place));
    if (!step) continue;
    const std::optional<Plan::Place> added = plan.insert(place, *step);
    if (!added && --misfits_left == 0) return;
    if (added && step->kind == Step::Kind::fork) fill_fork(plan, dice, noise, *added);
  }
}

}  // namespace thinair
