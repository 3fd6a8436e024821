// From a plan to a program.
#include <algorithm>
#include <numeric>

#include "generators/growing/plan.hpp"
#include "generators/names.hpp"

namespace thinair {
namespace {

class ProgramWriter {
 public:
  ProgramWriter(const Plan& plan, Dice& dice) : plan_(plan), dice_(dice) {}

  Program write(FailedCas failed_cas) && {
    // A `while` reads once more often than its body runs.
    Program program{.unroll = Plan::spin_reads - (test_first_ ? 1 : 0), .failed_cas = failed_cas};
    program.threads.reserve(plan_.threads().size());
    for (const Plan::Place thread : plan_.threads()) {
      if (plan_.next(thread)) program.threads.push_back(block_after(thread, {}));
    }
    program.variables.reserve(plan_.variables());
    for (unsigned x = 0; x < plan_.variables(); ++x) program.variables.push_back(variable_name(x));
    program.registers.reserve(registers_);
    for (unsigned r = 0; r < registers_; ++r) program.registers.push_back(register_name(r));
    for (unsigned m = 0; m < locks_; ++m) program.locks.push_back(lock_name(m, locks_));
    program.values.resize(plan_.values());
    std::iota(program.values.begin(), program.values.end(), 0);
    if (!spins_) program.unroll = Program{}.unroll;
    return program;
  }

 private:
  /// The registers of the two latest reads.
  struct Scope {
    std::optional<Register> latest;
    std::optional<Register> earlier;
  };

  static Expression operand(const Step& step, const Scope& scope) {
    if (step.recalls > 1 && scope.earlier) return {*scope.earlier};
    if (step.recalls > 0 && scope.latest) return {*scope.latest};
    return {Value{step.value}};
  }

  static Expression compare(Expression left, bool equal, Expression right) {
    Operation operation{equal ? Operator::equal : Operator::not_equal};
    operation.operands.reserve(2);
    operation.operands.push_back(std::move(left));
    operation.operands.push_back(std::move(right));
    return {std::move(operation)};
  }

  Block block_after(Plan::Place place, Scope scope) {
    Block block;
    std::size_t steps = 0;
    for (auto at = plan_.next(place); at; at = plan_.next(*at)) ++steps;
    block.reserve(2 * steps);
    append_after(place, scope, block);
    return block;
  }

  void append_after(Plan::Place place, Scope& scope, Block& block) {
    for (auto at = plan_.next(place); at; at = plan_.next(*at)) append(*at, scope, block);
  }

  void append(Plan::Place place, Scope& scope, Block& block) {
    const Step& step = plan_.step(place);
    switch (step.kind) {
      case Step::Kind::write:
        block.push_back({Store{Variable{step.variable}, operand(step, scope)}});
        break;
      case Step::Kind::read:
      case Step::Kind::update:
        append_read(place, scope, block);
        break;
      case Step::Kind::spin:
        append_spin(place, scope, block);
        break;
      case Step::Kind::fork:
        append_fork(place, scope, block);
        break;
      case Step::Kind::section:
        locks_ = std::max(locks_, step.variable + 1);
        block.push_back({Acquire{Lock{step.variable}}});
        append_after(Plan::taken(place), scope, block);
        block.push_back({Release{Lock{step.variable}}});
        break;
      case Step::Kind::entry:
        break;
    }
  }

  void append_read(Plan::Place place, Scope& scope, Block& block) {
    const Step& step = plan_.step(place);
    const Register target{registers_++};
    Expression expected = operand(step, scope);
    if (step.kind == Step::Kind::read) {
      block.push_back({Assign{target, {Variable{step.variable}}}});
    } else {
      block.push_back({update(target, Variable{step.variable})});
    }
    scope = {target, scope.latest};
    Block taken = block_after(Plan::taken(place), scope);
    Block otherwise = block_after(Plan::otherwise(place), scope);
    if (taken.empty() && otherwise.empty()) return;
    bool equal = step.test == Step::Test::equal;
    if (taken.empty()) {
      std::swap(taken, otherwise);
      equal = !equal;
    }
    block.push_back({If{compare({target}, equal, std::move(expected)), std::move(taken),
                        std::move(otherwise)}});
  }

  ReadModifyWrite update(Register target, Variable variable) {
    using Kind = ReadModifyWrite::Kind;
    const auto any_value = [&] { return Expression{Value{dice_.below(plan_.values())}}; };
    const auto kind = dice_.weighted<Kind>(std::array{2U, 1U, 2U});
    if (kind == Kind::swap) return {kind, target, variable, {any_value()}};
    // No finite set of values is closed under adding anything else.
    if (kind == Kind::fetch_and_add) return {kind, target, variable, {{Value{0}}}};
    return {kind, target, variable, {any_value(), any_value()}};
  }

  void append_spin(Plan::Place place, Scope& scope, Block& block) {
    const Step& step = plan_.step(place);
    const bool go_on_if_equal = step.test != Step::Test::equal;
    const Expression variable{Variable{step.variable}};
    const Expression expected = operand(step, scope);
    Block between = block_after(Plan::otherwise(place), scope);
    spins_ = true;
    if (test_first_) {
      block.push_back({Loop{compare(variable, go_on_if_equal, expected), std::move(between)}});
    } else {
      // The body of a `do` would also run after the last read, so it gets the read alone.
      const Register target{registers_++};
      block.push_back(
          {Loop{compare({target}, go_on_if_equal, expected), {{Assign{target, variable}}}, true}});
      scope = {target, scope.latest};
    }
    append_after(Plan::taken(place), scope, block);
  }

  void append_fork(Plan::Place place, const Scope& scope, Block& block) {
    Fork fork;
    for (const Plan::Place branch : {Plan::taken(place), Plan::otherwise(place)}) {
      Block thread = block_after(branch, scope);
      if (thread.empty()) thread.emplace_back();
      fork.threads.push_back(std::move(thread));
    }
    block.push_back({std::move(fork)});
  }

  const Plan& plan_;
  Dice& dice_;
  bool test_first_ = dice_.percent(50);
  bool spins_ = false;
  unsigned registers_ = 0;
  unsigned locks_ = 0;
};

}  // namespace

Program program_of(const Plan& plan, Dice& dice, FailedCas failed_cas) {
  return ProgramWriter(plan, dice).write(failed_cas);
}

}  // namespace thinair
