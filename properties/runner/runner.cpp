#include "properties/runner/runner.hpp"

#include "properties/runner/property_run.hpp"

namespace thinair {

Standing standing(const Result& result) {
  const bool should_hold = result.property->expected == Expected::holds;
  if (result.status == Status::refuted) {
    return should_hold ? Standing::unexpected : Standing::as_expected;
  }
  return result.status == Status::holds && should_hold && result.finished ? Standing::as_expected
                                                                          : Standing::no_answer;
}

Result check_property(const Property& property, const Settings& settings,
                      const Progress& progress) {
  const std::uint64_t cases = settings.cases.value_or(default_cases(property.expected));
  const Share all{.first = 0, .end = cases, .run_end = cases};
  PropertyRun run(settings, all, starting_state(property, all, settings.size));
  run.advance({.size = settings.size, .progress = progress});
  run.conclude();
  return run.state().result;
}

}  // namespace thinair
