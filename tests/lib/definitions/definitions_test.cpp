#include <thinair/definition.hpp>

#include "lib/definitions/builtin.hpp"
#include "lib/definitions/reachable.hpp"
#include "lib/definitions/resolve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/structures.hpp"

using namespace thinair;
using namespace thinair::testing;

namespace {

// The maximal configuration in which each read takes `value`.
EventSet reading_only(const Structure& es, Value value) {
  EventSet chosen;
  for (const Event e : es.events()) {
    const Action& action = *es.alphabet().action(es.label(e));
    if (es.below(e).subset_of(chosen) && (!action.reads_variable() || action.read == value)) {
      chosen.insert(e);
    }
  }
  return chosen;
}

}  // namespace

TEST_CASE("each of sc, acyclic, well-justified and justified allows more than the one before") {
  const auto weakest_to_forbid = [](const std::string& program, Value value) {
    const Structure es = structure("values: 0 1\n" + program);
    std::string name = "none";
    for (const char* definition : {"sc", "acyclic", "well-justified", "justified"}) {
      if (!allows(definition, es, reading_only(es, value))) name = definition;
    }
    return name;
  };
  CHECK(weakest_to_forbid("x=1; || r=x;", 1) == "none");
  CHECK(weakest_to_forbid("x=1; r1=y; || y=1; r2=x;", 0) == "sc");
  CHECK(weakest_to_forbid("r1=x; y=1; || r2=y; x=r2;", 1) == "acyclic");
  CHECK(weakest_to_forbid("r1=x; y=r1; || r2=y; x=r2;", 1) == "well-justified");
  CHECK(weakest_to_forbid("r=x;", 1) == "justified");
}

TEST_CASE("verdicts do not change when a structure outgrows two words") {
  std::string padding;
  for (int i = 0; i < 130; ++i) padding += "z=0; ";
  for (const bool dependent : {false, true}) {
    const Structure es = structure("values: 0 1\n" + padding +
                                   "(r1=x; y=" + (dependent ? "r1" : "1") + "; || r2=y; x=r2;)");
    Budget budget;
    REQUIRE(es.size() == 139);
    CHECK(builtin("well-justified").judge(es, budget)(reading_only(es, 1)) == !dependent);
    CHECK(builtin("sc").judge(es, budget)(reading_only(es, 0)));
    CHECK_FALSE(builtin("sc").judge(es, budget)(reading_only(es, 1)));
  }
}

TEST_CASE("a judge that runs out of budget throws rather than answers") {
  const Structure es = structure("values: 0 1\nr1=x; y=1; || r2=y; x=r2;");
  for (const Engine engine : {Engine::fast, Engine::reference}) {
    Budget budget(2);
    CHECK_THROWS_AS(builtin("well-justified").judge(es, budget, engine)(reading_only(es, 1)),
                    OverBudget);
  }
}

TEST_CASE("a confused structure is refused") {
  const Structure one = prefix(Action{}, {});
  Budget budget;
  CHECK_THROWS_WITH(builtin("sc").judge(sum(parallel(one, one), one), budget),
                    has_text("not confusion-free"));
}

TEST_CASE("configurations come after their subsets") {
  Budget budget;
  const auto all = configurations(structure("values: 0 1\nr1=x; y=r1; || r2=y; x=r2;"), budget);
  REQUIRE(all.size() == 1 + 5 * 5);
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) REQUIRE_FALSE(all[i].subset_of(all[j]));
  }
}

TEST_CASE("the game reaches what it can secure, justified or not, and nothing out of thin air") {
  const Structure es = structure("values: 0 1 2 3\ny=x+1; || x=y;");
  Budget budget;
  const EventSet wanted = events(es, {"W y 1", "W y 2", "W y 3", "W x 1", "W x 2"});
  CHECK(reachable_events(es, wanted, {}, budget) == events(es, {"W y 1", "W y 2", "W x 1"}));
}

TEST_CASE("a mistyped definition suggests the nearest") {
  CHECK_THROWS_WITH(resolve_definition("well-justifed"),
                    has_text("did you mean 'well-justified'?"));
  CHECK_THROWS_WITH(resolve_definition("promising"), !has_text("did you mean"));
}
