#include "generators/transformations/cycles.hpp"

#include <rapidcheck/Random.h>
#include <rapidcheck/shrinkable/Create.h>
#include <algorithm>
#include <numeric>

#include "generators/names.hpp"

namespace thinair {
namespace {

/// An access that has no register, value or dependency yet.
struct Touch {
  bool writes = false;
  unsigned variable = 0;
};

struct Skeleton {
  std::vector<std::vector<Touch>> threads;
  unsigned variables = 0;
};

/// Mostly each thread reads and then writes, since only then is there anything to speculate on.
/// The other cycles are those of store buffering, message passing and their like.
Skeleton bare_cycle(Dice& dice) {
  const unsigned length = dice.percent(85) ? 2 : 3;
  const bool load_buffering = dice.percent(75);
  Skeleton skeleton{.threads = {length, {{.writes = false}, {.writes = true}}},
                    .variables = length};
  for (unsigned x = 0; x < length; ++x) {
    Touch& entering = skeleton.threads[x].front();
    Touch& leaving = skeleton.threads[(x + length - 1) % length].back();
    entering.variable = leaving.variable = x;
    if (!load_buffering && dice.percent(60)) std::swap(entering.writes, leaving.writes);
  }
  return skeleton;
}

template <class Items, class Item>
void insert_at(Items& items, std::size_t position, Item item) {
  items.insert(items.begin() + static_cast<std::ptrdiff_t>(position), std::move(item));
}

/// Anywhere in a thread other than `avoided`, or in a thread of its own.
void add_elsewhere(Skeleton& skeleton, Dice& dice, unsigned avoided, Touch touch) {
  if (dice.percent(55)) return skeleton.threads.push_back({touch});
  const auto count = static_cast<unsigned>(skeleton.threads.size());
  std::vector<Touch>& thread = skeleton.threads[dice.other_than(avoided, count)];
  insert_at(thread, dice.below(thread.size() + 1), touch);
}

void add_extra_access(Skeleton& skeleton, Dice& dice) {
  enum class Extra : std::uint8_t {
    independent,  ///< Of a new variable, which another thread touches in the other way.
    repeated,     ///< Of a variable that the thread touches already.
    interfering,  ///< A write to such a variable, by another thread.
  };
  const unsigned chosen = dice.below(skeleton.threads.size());
  std::vector<Touch>& thread = skeleton.threads[chosen];
  const std::size_t position = dice.percent(50) ? 1 : dice.below(thread.size() + 1);
  Touch touch{.writes = dice.percent(30)};
  touch.variable = thread[dice.below(thread.size())].variable;
  switch (dice.weighted<Extra>(std::array{50U, 28U, 22U})) {
    case Extra::independent:
      touch.variable = skeleton.variables++;
      insert_at(thread, position, touch);
      add_elsewhere(skeleton, dice, chosen, {!touch.writes, touch.variable});
      break;
    case Extra::repeated:
      insert_at(thread, position, touch);
      break;
    case Extra::interfering:
      add_elsewhere(skeleton, dice, chosen, {true, touch.variable});
      break;
  }
}

/// Gives reads their registers, and writes their values and dependencies.
class ThreadWriter {
 public:
  ThreadWriter(Program& program, Dice& dice) : program_(program), dice_(dice) {}

  Block write(const std::vector<Touch>& touches) && {
    Block block;
    for (const Touch& touch : touches) {
      const Variable x{touch.variable};
      block.push_back(touch.writes ? store(x) : load(x));
    }
    return block;
  }

 private:
  enum class Dependency : std::uint8_t { none, data, control, data_or_constant, agreement };

  Statement load(Variable x) {
    read_.push_back(static_cast<Register>(program_.registers.size()));
    program_.registers.push_back(register_name(program_.registers.size()));
    return {Assign{read_.back(), {x}}};
  }

  Statement store(Variable x) {
    Statement constant{Store{x, {dice_.percent(75) ? Value{1} : any_value()}}};
    if (read_.empty()) return constant;
    const Register r = any_register();
    switch (dice_.weighted<Dependency>(std::array{20U, 25U, 40U, 7U, 8U})) {
      case Dependency::none:
        break;
      case Dependency::data:
        return {Store{x, {r}}};
      case Dependency::control:
        return {If{test(r, {any_value()}), {constant}}};
      case Dependency::data_or_constant: {
        Statement copy{Store{x, {any_register()}}};
        return {If{test(r, {any_value()}), {copy}, {constant}}};
      }
      case Dependency::agreement:
        if (r != read_.back()) return {If{test(r, {read_.back()}), {constant}}};
        break;
    }
    return constant;
  }

  Expression test(Register r, Expression other) {
    const Operator op = dice_.percent(65) ? Operator::equal : Operator::not_equal;
    return {Operation{op, {{r}, std::move(other)}}};
  }
  Value any_value() { return program_.values[dice_.below(program_.values.size())]; }
  Register any_register() { return read_[dice_.below(read_.size())]; }

  Program& program_;
  Dice& dice_;
  std::vector<Register> read_;
};

/// Two threads each get one critical section, which may be empty.
void add_sections(Program& program, Dice& dice) {
  program.locks.push_back(lock_name(0, 1));
  const auto count = static_cast<unsigned>(program.threads.size());
  const unsigned first = dice.below(count);
  for (const unsigned chosen : {first, dice.other_than(first, count)}) {
    Block& thread = program.threads[chosen];
    const auto length = static_cast<unsigned>(thread.size());
    const unsigned begin = dice.between(0, length);
    const unsigned end = dice.between(begin, length);
    insert_at(thread, end, Statement{Release{}});
    insert_at(thread, begin, Statement{Acquire{}});
  }
}

rc::Gen<Case> cycles_within_size(Locking locking) {
  return [locking](const rc::Random& random, int size) {
    const auto events = static_cast<std::size_t>(std::max(size, 16));
    Dice dice(rc::Random(random).next());
    Program program = cycle_program(dice, locking);
    while (denote(program).size() > events) program = cycle_program(dice, locking);
    return rc::shrinkable::just(Case{std::move(program)});
  };
}

}  // namespace

Program cycle_program(Dice& dice, Locking locking) {
  Skeleton skeleton = bare_cycle(dice);
  for (unsigned extras = dice.weighted<unsigned>(std::array{8U, 47U, 35U, 10U}); extras > 0;
       --extras) {
    add_extra_access(skeleton, dice);
  }
  Program program;
  program.values.resize(dice.percent(85) ? 2 : 3);
  std::iota(program.values.begin(), program.values.end(), 0);
  for (unsigned x = 0; x < skeleton.variables; ++x) program.variables.push_back(variable_name(x));
  for (const std::vector<Touch>& touches : skeleton.threads) {
    Block thread = ThreadWriter(program, dice).write(touches);
    program.threads.push_back(std::move(thread));
  }
  if (locking == Locking::sections) add_sections(program, dice);
  return program;
}

rc::Gen<Case> cycle_cases() { return cycles_within_size(Locking::none); }
rc::Gen<Case> locked_cycle_cases() { return cycles_within_size(Locking::sections); }

}  // namespace thinair
