#include "generators/transformations/transformations.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "generators/names.hpp"
#include "generators/transformations/access.hpp"
#include "generators/traversal.hpp"

namespace thinair {
namespace {

using Rewritten = std::vector<Program>;

/// `rewrite(block)` gives the blocks that may stand in its place.
template <class Rewrite>
Rewritten in_each_block(Program program, const Rewrite& rewrite) {
  Rewritten results;
  for (Block& thread : program.threads) {
    each_block(thread, [&](Block& block) {
      for (Block& edited : rewrite(block)) {
        block.swap(edited);
        results.push_back(program);
        block.swap(edited);
      }
    });
  }
  return results;
}

template <class MaySwap>
Rewritten swap_neighbours(const Program& program, const MaySwap& may_swap) {
  return in_each_block(program, [&](const Block& block) {
    std::vector<Block> swapped;
    for (std::size_t i = 0; i + 1 < block.size(); ++i) {
      if (!may_swap(block[i], block[i + 1])) continue;
      Block& edited = swapped.emplace_back(block);
      std::swap(edited[i], edited[i + 1]);
    }
    return swapped;
  });
}

template <PlainAccess::Kind First, PlainAccess::Kind Second>
Rewritten reorder_accesses(const Program& program) {
  return swap_neighbours(program, [](const Statement& first, const Statement& second) {
    const std::optional<PlainAccess> a = plain_access(first);
    const std::optional<PlainAccess> b = plain_access(second);
    return a && b && a->kind == First && b->kind == Second && independent(*a, *b);
  });
}

Rewritten move_into_section(const Program& program) {
  return swap_neighbours(program, [](const Statement& first, const Statement& second) {
    return (std::holds_alternative<Acquire>(second.form) && plain_access(first)) ||
           (std::holds_alternative<Release>(first.form) && plain_access(second));
  });
}

/// The ways to replace a read of `known`'s variable that is the first access of `next`. Any access
/// in between could reveal that the variable has changed, even under SC.
std::vector<Statement> forward_value(const PlainAccess& known, const Statement& next) {
  if (const std::optional<PlainAccess> read = plain_access(next)) {
    if (!read->sets || read->variable != known.variable) return {};
    return {{Assign{*read->sets, known.value}}};
  }
  const auto* test = std::get_if<If>(&next.form);
  if (test == nullptr || reads_memory(test->condition)) return {};
  std::vector<Statement> results;
  for (const auto branch : {&If::then_block, &If::else_block}) {
    if ((test->*branch).empty()) continue;
    for (Statement& first : forward_value(known, (test->*branch).front())) {
      If edited = *test;
      (edited.*branch).front() = std::move(first);
      results.push_back({std::move(edited)});
    }
  }
  return results;
}

Rewritten eliminate_read(const Program& program) {
  return in_each_block(program, [](const Block& block) {
    std::vector<Block> results;
    for (std::size_t i = 0; i + 1 < block.size(); ++i) {
      const std::optional<PlainAccess> known = plain_access(block[i]);
      if (!known) continue;
      for (Statement& next : forward_value(*known, block[i + 1])) {
        results.emplace_back(block)[i + 1] = std::move(next);
      }
    }
    return results;
  });
}

Register add_register(Program& program) {
  std::size_t number = program.registers.size();
  while (std::ranges::count(program.registers, register_name(number)) > 0) ++number;
  program.registers.push_back(register_name(number));
  return static_cast<Register>(program.registers.size() - 1);
}

Rewritten introduce_read(const Program& program) {
  std::set<Variable> variables;
  each_in_program<Variable>(program, [&](Variable x) { variables.insert(x); });
  Program widened = program;
  const Register unused = add_register(widened);
  return in_each_block(std::move(widened), [&](const Block& block) {
    std::vector<Block> results;
    for (std::ptrdiff_t at = 0; at <= std::ssize(block); ++at) {
      for (const Variable x : variables) {
        Block& edited = results.emplace_back(block);
        edited.insert(edited.begin() + at, {Assign{unused, {x}}});
      }
    }
    return results;
  });
}

/// Each thread has its own copy of a register, and joining threads would confuse the copies.
bool threads_share_a_register(const Program& program) {
  std::map<Register, const Block*> owners;
  bool shared = false;
  for (const Block& thread : program.threads) {
    each_in_block<Register>(
        thread, [&](Register r) { shared |= owners.emplace(r, &thread).first->second != &thread; });
  }
  return shared;
}

Rewritten inline_thread(const Program& program) {
  if (threads_share_a_register(program)) return {};
  Rewritten results;
  for (std::size_t host = 0; host < program.threads.size(); ++host) {
    for (std::size_t guest = 0; guest < program.threads.size(); ++guest) {
      if (host == guest) continue;
      std::vector<Block>& threads = results.emplace_back(program).threads;
      std::ranges::copy(program.threads[guest], std::back_inserter(threads[host]));
      threads.erase(threads.begin() + static_cast<std::ptrdiff_t>(guest));
    }
  }
  return results;
}

}  // namespace

const std::vector<Transformation>& transformations() {
  using enum PlainAccess::Kind;
  static const std::vector<Transformation> all{
      {"reorder-read-read", "Swapping two independent reads", reorder_accesses<read, read>},
      {"reorder-read-write", "Moving a write before an independent read",
       reorder_accesses<read, write>},
      {"reorder-write-read", "Moving a read before an independent write",
       reorder_accesses<write, read>},
      {"reorder-write-write", "Swapping two independent writes", reorder_accesses<write, write>},
      {"eliminate-redundant-read", "Reusing the value just read or written, in place of a read",
       eliminate_read},
      {"introduce-irrelevant-read", "Adding a read whose value is not used", introduce_read},
      {"inline-thread", "Running one thread after another", inline_thread},
      {"move-into-critical-section", "Moving an access into the critical section beside it",
       move_into_section, true},
  };
  return all;
}

}  // namespace thinair
