// One definition of your own, in C++ and again as text, put to load buffering beside the paper's.
#include <algorithm>
#include <cstdio>

#include <thinair/definition_text.hpp>
#include <thinair/litmus.hpp>

namespace {

using thinair::Event;
using thinair::EventSet;

/// Well-justified, and no read may take its value from a write that depends on a read.
thinair::Judge no_dependent_writes(const thinair::Structure& es, thinair::Budget& budget) {
  const thinair::Judge base = thinair::find_definition("well-justified")->judge(es, budget);
  return [&es, &budget, base](const EventSet& configuration) {
    budget.spend();
    const auto independent = [&](Event d) { return !es.below(d).intersects(es.reads()); };
    const auto served = [&](Event e) {
      return std::ranges::any_of(es.justifiers(e) & configuration, independent);
    };
    return std::ranges::all_of(configuration & es.reads(), served) && base(configuration);
  };
}

constexpr const char* the_same_as_text = R"(
extends "well-justified"
justified(C) := forall e in C & R: exists d in C: justifies(d, e) and below(d) & R = {}
)";

}  // namespace

int main() {
  const auto test =
      thinair::LitmusTest::parse("r1=x; y=1; || r2=y; x=r2;\nexists r1==1 && r2==1\n");
  for (const thinair::Definition& definition :
       {*thinair::find_definition("well-justified"),
        thinair::Definition{.name = "mine, in C++", .fast = no_dependent_writes},
        thinair::parse_definition(the_same_as_text, "mine, as text")}) {
    const bool allowed = test.verdict(definition).allowed();
    std::printf("%s: %s\n", definition.name.c_str(), allowed ? "allowed" : "forbidden");
  }
}
