#include "lib/formats/herd/jumps.hpp"

#include <algorithm>

#include "lib/language/syntax.hpp"

namespace thinair::herd {
namespace {

/// Recovers branches and loops. Each function fails at a jump that leaves its range.
class JumpNester {
 public:
  explicit JumpNester(const std::vector<Step>& steps) : steps_(steps), returns_(steps.size()) {
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const auto* jump = std::get_if<Jump>(&steps[i]);
      if (jump != nullptr && jump->target <= i) returns_[jump->target].push_back(i);
    }
  }

  bool nest(std::size_t from, std::size_t to, Block& into, std::size_t depth = 0) const {
    constexpr std::size_t deepest = 64;
    if (depth > deepest) return false;
    for (std::optional<std::size_t> at = from; at != to;) {
      at = nest_one(*at, to, into, depth + 1);
      if (!at) return false;
    }
    return true;
  }

 private:
  /// Adds the statement that starts at `at`, and says where the next does.
  std::optional<std::size_t> nest_one(std::size_t at, std::size_t to, Block& into,
                                      std::size_t depth) const {
    const std::vector<std::size_t>& returns = returns_[at];
    if (const auto beyond = std::ranges::lower_bound(returns, to); beyond != returns.begin()) {
      const std::size_t last = *std::prev(beyond);
      const auto& back = std::get<Jump>(steps_[last]);
      Loop loop{.condition = back.condition.value_or(Expression{Value{1}}), .body_first = true};
      if (!nest(at, last, loop.body, depth)) return std::nullopt;
      into.push_back({std::move(loop), back.position});
      return last + 1;
    }
    if (const auto* block = std::get_if<Block>(&steps_[at])) {
      append_block(into, *block);
      return at + 1;
    }
    const auto& jump = std::get<Jump>(steps_[at]);
    if (jump.target <= at || jump.target > to) return std::nullopt;
    return jump.condition ? nest_branch(at, to, into, depth) : jump.target;
  }

  std::optional<std::size_t> nest_branch(std::size_t at, std::size_t to, Block& into,
                                         std::size_t depth) const {
    const auto& jump = std::get<Jump>(steps_[at]);
    const auto* over = std::get_if<Jump>(&steps_[jump.target - 1]);
    const bool has_else =
        over != nullptr && !over->condition && over->target > jump.target && over->target <= to;
    const std::size_t end = has_else ? over->target : jump.target;
    If branch{.condition = operation_on(Operator::logical_not, *jump.condition)};
    if (!nest(at + 1, jump.target - (has_else ? 1 : 0), branch.then_block, depth) ||
        !nest(jump.target, end, branch.else_block, depth)) {
      return std::nullopt;
    }
    into.push_back({std::move(branch), jump.position});
    return end;
  }

  const std::vector<Step>& steps_;
  std::vector<std::vector<std::size_t>> returns_;  // the jumps back to each step
};

/// A step runs if `resume` is not past it. A jump back sets `resume` past them all, by `lap`.
Block with_resume_register(const std::vector<Step>& steps, Register resume) {
  const auto lap = static_cast<Value>(steps.size() + 1);
  Block pass;
  std::optional<Position> loops_at;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    If guarded{.condition = operation_on(Operator::less_equal, {resume}, {static_cast<Value>(i)})};
    if (const auto* jump = std::get_if<Jump>(&steps[i])) {
      if (jump->target <= i) loops_at = jump->position;
      const Value place = static_cast<Value>(jump->target) + (jump->target <= i ? lap : 0);
      guarded.then_block.push_back({Assign{resume, {place}}, jump->position});
      if (jump->condition) {
        guarded.condition =
            operation_on(Operator::logical_and, std::move(guarded.condition), *jump->condition);
      }
    } else {
      guarded.then_block = std::get<Block>(steps[i]);
    }
    const Position position = guarded.then_block.at(0).position;
    pass.push_back({std::move(guarded), position});
  }
  if (!loops_at) return pass;
  pass.insert(pass.begin(),
              {Assign{resume, operation_on(Operator::remainder, {resume}, {lap})}, *loops_at});
  return {{Loop{operation_on(Operator::greater_equal, {resume}, {lap}), std::move(pass), true},
           *loops_at}};
}

}  // namespace

Block without_jumps(const std::vector<Step>& steps, const std::function<Register()>& scratch) {
  Block nested;
  if (JumpNester(steps).nest(0, steps.size(), nested)) return nested;
  return with_resume_register(steps, scratch());
}

}  // namespace thinair::herd
