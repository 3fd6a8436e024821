#include "lib/litmus/caveats.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "lib/formats/values.hpp"

namespace thinair {
namespace {

const Action& action_of(const Structure& es, Event e) {
  return es.alphabet().action(es.label(e)).value();
}

/// The writes outside V that some read would otherwise have been able to see.
EventSet lost_writes(const Structure& es, const Program& program) {
  EventSet lost;
  for (const Event d : writes_outside(es, program.values)) {
    const auto could_see = [&](Event e) {
      return action_of(es, e).reads_variable() &&
             action_of(es, e).location == action_of(es, d).location;
    };
    if (std::ranges::any_of(es.reads() - es.below(d).with(d) - es.conflicts(d), could_see)) {
      lost.insert(d);
    }
  }
  return lost;
}

}  // namespace

std::optional<std::string> missing_value(const Document& document, const Executions& executions,
                                         const Definition& definition) {
  const auto* program = std::get_if<Program>(&document.subject);
  if (program == nullptr) return std::nullopt;
  const Structure& es = executions.structure();
  const EventSet lost = lost_writes(es, *program);
  if (lost.empty()) return std::nullopt;

  std::optional<std::string> caveat;
  try {
    Budget budget(max_inference_steps);
    const Judge judge = definition.judge(es, budget);
    executions.for_each(Selection::all, budget, [&](const Execution& execution) {
      if (!lost.intersects(execution.configuration) || !judge(execution.configuration)) {
        return Search::go_on;
      }
      const Action& write = action_of(es, (lost & execution.configuration).front());
      caveat = fmt::format(
          "{} allows {}, but {} is not among the values, so it may allow more outcomes than these",
          definition.name, to_string(write), write.written);
      return Search::stop;
    });
  } catch (const OverBudget&) {
    return std::nullopt;
  }
  return caveat;
}

}  // namespace thinair
