// The generators construct the premises of Theorem 4.1, and do not filter for them.
#include "properties/claims/families.hpp"

namespace thinair::claims {
namespace {

Objection meets_premises(Trial& trial) {
  const Structure& es = trial.es();
  return all_of([&] { return objection_to("confused", check_confusion_free(es)); },
                [&] { return objection_to("not-read-enabled", check_read_enabled(es)); },
                [&] { return objection_to("not-commutative", check_commutative(es)); });
}

Property premises_of(const std::string& mix, rc::Gen<Case> (*generator)()) {
  return {
      .name = "generated-" + mix,
      .statement =
          "Every " + mix + " case is well formed, confusion-free, read-enabled and commutative.",
      .source = "Sections 2 and 4",
      .generator = generator,
      .nontrivial = some_read_has_an_alternative(),
      .conclusion = meets_premises,
  };
}

}  // namespace

Properties generator_family() {
  return {premises_of("race-free", race_free_cases), premises_of("speculative", speculative_cases),
          premises_of("locking", lock_cases), premises_of("synchronized", synchronized_cases)};
}

}  // namespace thinair::claims
