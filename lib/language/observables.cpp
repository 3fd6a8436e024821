#include "lib/language/observables.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <set>

namespace thinair {
namespace {

void collect_targets(const Block& block, std::set<Register>& targets) {
  for (const Statement& statement : block) {
    if (const auto* assign = std::get_if<Assign>(&statement.form)) {
      targets.insert(assign->target);
    } else if (const auto* rmw = std::get_if<ReadModifyWrite>(&statement.form)) {
      targets.insert(rmw->target);
    } else if (const auto* branch = std::get_if<If>(&statement.form)) {
      collect_targets(branch->then_block, targets);
      collect_targets(branch->else_block, targets);
    } else if (const auto* loop = std::get_if<Loop>(&statement.form)) {
      collect_targets(loop->body, targets);
    } else if (const auto* fork = std::get_if<Fork>(&statement.form)) {
      for (const Block& thread : fork->threads) collect_targets(thread, targets);
    }
  }
}

}  // namespace

std::vector<NamedObservable> assigned_registers(const Program& program) {
  std::vector<Observable::Local> locals;
  IdMap<Register, std::size_t> owners(program.registers.size());
  for (std::size_t thread = 0; thread < program.threads.size(); ++thread) {
    std::set<Register> targets;
    collect_targets(program.threads[thread], targets);
    for (const Register r : targets) {
      locals.push_back({thread, r});
      ++owners[r];
    }
  }
  std::ranges::sort(locals, {}, [&](const Observable::Local& local) {
    const std::string_view name = program.registers[local.name];
    return std::tuple(local.thread, name.size(), name);
  });
  std::vector<NamedObservable> named;
  named.reserve(locals.size());
  for (const Observable::Local& local : locals) {
    const std::string& name = program.registers[local.name];
    named.push_back(
        {{local}, owners[local.name] == 1 ? name : fmt::format("{}:{}", local.thread, name)});
  }
  return named;
}

}  // namespace thinair
