#include "properties/runner/runner.hpp"
#include "tests/support/catch.hpp"

using namespace thinair;

namespace {

Result checked(const Property& property, const Definition& definition,
               std::optional<std::uint64_t> cases) {
  return check_property(property,
                        {.seed = 1,
                         .cases = cases,
                         .jobs = 2,
                         .method = {.definition = &definition, .budget = default_case_budget}});
}

}  // namespace

TEST_CASE("every property that should hold does, and not vacuously") {
  for (const Property& property : properties()) {
    if (property.expected != Expected::holds) continue;
    INFO(property.name);
    CHECK(checked(property, well_justified(), 500).status == Status::holds);
  }
}

TEST_CASE("both theorems fail for plain justification, in at most 7 events") {
  for (const char* name : {"drf", "invariant"}) {
    INFO(name);
    const Result result = checked(find_property(name), justified(), std::nullopt);
    REQUIRE(result.status == Status::refuted);
    CHECK(result.counterexample->events <= 7);
    CHECK(result.counterexample->confirmed);
  }
}

TEST_CASE("the inclusions fail for a definition outside them") {
  const Definition everything{.name = "everything", .fast = [](const Structure&, Budget&) -> Judge {
                                return [](const EventSet&) { return true; };
                              }};
  CHECK(checked(find_property("well-justified-justified"), everything, 500).status ==
        Status::refuted);
  CHECK(checked(find_property("acyclic-well-justified"), sc(), 500).status == Status::refuted);
}
