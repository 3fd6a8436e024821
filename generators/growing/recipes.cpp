#include "generators/growing/recipes.hpp"

#include <algorithm>

#include "generators/growing/noise.hpp"

namespace thinair {
namespace {

using StepKind = Step::Kind;

std::array<unsigned, 6> usual_kinds(Dialect dialect) {
  if (dialect == Dialect::abstract) return {64, 32, 0, 0, 4};
  return {62, 28, 4, 3, 3};
}

/// Mostly 2, as every further value multiplies the events after each read.
unsigned value_count(Dice& dice, unsigned size, unsigned percent_more) {
  if (size < 10 || !dice.percent(percent_more)) return 2;
  return size >= 30 && dice.percent(25) ? 4 : 3;
}

/// Thread i of a ring reads variable i, and writes variable i + 1 the value that wakes its reader.
struct Ring {
  static constexpr unsigned longest = 5;
  unsigned length = 2;
  std::array<unsigned, longest> waking{};
  std::array<Plan::Place, longest> heads{};

  Step read(unsigned i) const { return {StepKind::read, i, waking[i]}; }
  Step write(unsigned i) const {
    const unsigned next = (i + 1) % length;
    return {StepKind::write, next, waking[next]};
  }
};

unsigned ring_length(Dice& dice, unsigned size, unsigned values) {
  unsigned length = 2;
  while (length < Ring::longest && (length + 1) * (values + 1) < size && dice.percent(33)) ++length;
  return length;
}

/// Now and then two of the threads are the branches of a fork, which noise may join.
void start_threads(Ring& ring, Plan& plan, Dice& dice) {
  unsigned started = 0;
  if (dice.percent(10)) {
    const Plan::Place fork = plan.insert(plan.add_thread(), {StepKind::fork}).value();
    ring.heads[started++] = Plan::taken(fork);
    ring.heads[started++] = Plan::otherwise(fork);
  }
  while (started < ring.length) ring.heads[started++] = plan.add_thread();
}

void add_dormant_link(Plan& plan, Dice& dice, const Ring& ring, unsigned i, Dialect dialect) {
  Plan::Place place = ring.heads[i];
  unsigned resting = 0;
  if (ring.waking[i] == 0) {
    resting = dice.between(1, plan.values() - 1);
    place = plan.insert(place, {StepKind::write, i, resting}).value_or(place);
  }
  Step read = ring.read(i);
  if (dice.percent(30)) read = {StepKind::read, i, resting, 0, Step::Test::differs};
  if (dialect == Dialect::program && plan.limit() >= 14 && dice.percent(6)) {
    read.kind = StepKind::spin;
  }
  const std::optional<Plan::Place> guard = plan.insert(place, read);
  if (!guard) return;
  plan.context(Plan::taken(*guard)).dormant = true;
  Step write = ring.write(i);
  if (write.value == ring.waking[i] && dice.percent(30)) write.recalls = 1;
  plan.insert(Plan::taken(*guard), write);
}

/// How the write of a thread in a ring depends on its read.
enum class Link : std::uint8_t {
  control,    ///< Only if the waking value is read.
  data,       ///< It passes on what is read.
  in_order,   ///< It merely comes later.
  unless,     ///< Unless some other value is read.
  agreement,  ///< If two reads agree.
  fallback,   ///< Both ways, by different means.
};

void add_speculative_link(Plan& plan, Dice& dice, const Ring& ring, unsigned i) {
  const auto link = dice.weighted<Link>(std::array{40U, 22U, 14U, 10U, 6U, 8U});
  Step read = ring.read(i);
  const Step write = ring.write(i);
  Step pass_on = write;
  pass_on.recalls = 1;
  if (link == Link::unless) {
    read.value = dice.other_than(read.value, plan.values());
    read.test = Step::Test::differs;
  }
  const std::optional<Plan::Place> first = plan.insert(ring.heads[i], read);
  if (!first) return;
  switch (link) {
    case Link::control:
    case Link::unless:
      plan.insert(Plan::taken(*first), write);
      break;
    case Link::data:
      plan.insert(*first, pass_on);
      break;
    case Link::in_order:
      plan.insert(*first, write);
      break;
    case Link::agreement:
      read.recalls = 1;
      if (const auto again = plan.insert(*first, read)) plan.insert(Plan::taken(*again), write);
      break;
    case Link::fallback:
      plan.insert(Plan::otherwise(*first), write);
      if (dice.percent(30)) read.variable = dice.below(plan.variables());
      if (const auto again = plan.insert(Plan::taken(*first), read)) plan.insert(*again, pass_on);
      break;
  }
}

/// A write to a variable of the ring, from outside it or before one of its reads.
void add_interference(Plan& plan, Dice& dice, const Ring& ring, unsigned variable) {
  const Plan::Place place = dice.percent(50) ? plan.add_thread() : ring.heads[variable];
  plan.insert(place, {StepKind::write, variable, dice.below(plan.values())});
}

}  // namespace

unsigned target_size(Dice& dice, unsigned size) {
  const unsigned least = std::max(size * 2 / 5, std::min(size, 8U));
  const unsigned most = dice.percent(45) ? size : dice.between(least, size);
  return dice.between(least, most);
}

Plan plain_plan(Dice& dice, unsigned size, Dialect dialect) {
  const unsigned values = value_count(dice, size, 20);
  Plan plan(values, dice.between(1, 3), size);
  plan.add_thread();
  plan.add_thread();
  const unsigned target = dice.percent(10) ? dice.between(3, size) : target_size(dice, size);
  add_noise(plan, dice, {.kinds = usual_kinds(dialect), .new_thread = 10}, target);
  return plan;
}

Plan dormant_ring(Dice& dice, unsigned size, Dialect dialect) {
  const unsigned values = value_count(dice, size, 25);
  Ring ring{.length = ring_length(dice, size, values)};
  Plan plan(values, ring.length + dice.below(3), size);
  for (unsigned i = 0; i < ring.length; ++i) {
    ring.waking[i] = dice.percent(12) ? 0 : dice.between(1, values - 1);
  }
  start_threads(ring, plan, dice);
  for (unsigned i = 0; i < ring.length; ++i) add_dormant_link(plan, dice, ring, i, dialect);
  const Noise noise{.kinds = usual_kinds(dialect), .new_thread = 2, .keeps_to_own = 95};
  add_noise(plan, dice, noise, target_size(dice, size));
  return plan;
}

Plan speculative_ring(Dice& dice, unsigned size, Dialect dialect) {
  const unsigned values = value_count(dice, size, 30);
  Ring ring{.length = ring_length(dice, size, values)};
  Plan plan(values, ring.length + (dice.percent(30) ? 1 : 0), size);
  ring.waking.fill(dice.between(1, values - 1));
  start_threads(ring, plan, dice);
  for (unsigned i = 0; i < ring.length; ++i) add_speculative_link(plan, dice, ring, i);
  const unsigned disturbed = dice.below(ring.length);
  for (unsigned chance = 30; plan.events() < size && dice.percent(chance); chance = 50) {
    add_interference(plan, dice, ring, disturbed);
  }
  add_noise(plan, dice, {.kinds = usual_kinds(dialect), .new_thread = 4}, target_size(dice, size));
  return plan;
}

Plan locking_plan(Dice& dice, unsigned size) {
  const unsigned values = value_count(dice, size, 10);
  Plan plan(values, dice.between(1, 2), size);
  const Noise noise{.kinds = {60, 34, 0, 0, 0, 6},
                    .keeps_to_sections = dice.percent(70) ? 100U : 50U,
                    .locks = dice.percent(20) ? 2U : 1U};
  const unsigned threads = size >= 14 && dice.percent(25) ? 3 : 2;
  for (unsigned i = 0; i < threads; ++i) {
    Plan::Place place = plan.add_thread();
    if (i > 0 && dice.percent(15)) {
      const Step test{StepKind::read, dice.below(plan.variables()), dice.below(values)};
      if (const auto guard = plan.insert(place, test)) place = Plan::taken(*guard);
    }
    const auto section = plan.insert(place, {StepKind::section, dice.below(noise.locks)});
    if (!section) continue;
    const StepKind access = i == 0 || dice.percent(25) ? StepKind::write : StepKind::read;
    plan.insert(Plan::taken(*section), {access, 0, dice.between(1, values - 1)});
  }
  add_noise(plan, dice, noise, target_size(dice, size));
  return plan;
}

Plan sequential_plan(Dice& dice, unsigned size) {
  const unsigned values = value_count(dice, size, 20);
  Plan plan(values, dice.between(1, 2), size, Plan::Updates::free);
  plan.add_thread();
  add_noise(plan, dice, {.kinds = {55, 32, 10, 3}}, target_size(dice, size));
  return plan;
}

Plan updating_plan(Dice& dice, unsigned size) {
  const unsigned values = value_count(dice, size, 15);
  Plan plan(values, dice.between(1, 2), size, Plan::Updates::free);
  plan.insert(plan.add_thread(), {StepKind::update, 0, dice.below(values)});
  plan.add_thread();
  add_noise(plan, dice, {.kinds = {35, 30, 33, 0, 2}, .new_thread = 8}, target_size(dice, size));
  return plan;
}

}  // namespace thinair
