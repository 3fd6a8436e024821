#include <thinair/structure.hpp>

#include "lib/structures/races.hpp"
#include "lib/structures/sketch.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/structures.hpp"

using namespace thinair;
using namespace thinair::testing;

namespace {

Action reading(Value value) { return {.kind = Action::Kind::read, .location = "x", .read = value}; }
Action writing(const char* variable, Value value) {
  return {.kind = Action::Kind::write, .location = variable, .written = value};
}

using Pairs = std::vector<std::pair<unsigned, unsigned>>;

Sketch unlabelled(unsigned size, const Pairs& order, const Pairs& conflict) {
  Sketch sketch;
  sketch.labels = IdMap<Event, Label>(size, sketch.alphabet.add("a", {}));
  for (const auto& [d, e] : order) sketch.order.emplace_back(Event{d}, Event{e});
  for (const auto& [d, e] : conflict) sketch.conflict.emplace_back(Event{d}, Event{e});
  return sketch;
}

Structure shape(unsigned size, const Pairs& order, const Pairs& conflict) {
  return assemble(unlabelled(size, order, conflict)).value().structure;
}

}  // namespace

TEST_CASE("prefix and sum build the structure of if (x==0) {y=1;}") {
  const Structure es = prefix(
      Action{}, sum(prefix(reading(0), prefix(writing("y", 1), {})), prefix(reading(1), {})));
  REQUIRE(es.size() == 4);
  CHECK(es.below(event(es, "W y 1")) == events(es, {"init", "R x 0"}));
  CHECK(es.conflicts(event(es, "R x 1")) == events(es, {"R x 0", "W y 1"}));
  CHECK(es.cell(event(es, "R x 1")) == events(es, {"R x 0", "R x 1"}));
  CHECK(es.justifiers(event(es, "R x 0")) == events(es, {"init"}));
  CHECK_FALSE(check_confusion_free(es));
}

TEST_CASE("parallel composition relates the labels of both sides and orders nothing") {
  const Structure es = parallel(prefix(writing("x", 1), {}), prefix(reading(1), {}));
  CHECK(es.concurrent(Event{0}, Event{1}));
  CHECK(es.justifies(Event{0}, Event{1}));
}

TEST_CASE("composition joins abstract alphabets by name, and refuses one name with two roles") {
  Alphabet alphabet;
  const Label w = alphabet.add("w", {.write = true});
  const Label r = alphabet.add("r", {.read = true});
  alphabet.synchronize(w, r);
  const Structure empty = Structure::Builder(alphabet).build();
  const Structure es = parallel(prefix(w, empty), prefix(r, empty));
  CHECK(es.alphabet() == alphabet);
  CHECK(es.justifies(Event{0}, Event{1}));

  Alphabet other;
  other.add("w", {.read = true});
  CHECK_THROWS_WITH(sum(es, Structure::Builder(other).build()), has_text("'w'"));
  CHECK_THROWS_AS(alphabet.justify(r, w), std::invalid_argument);
}

TEST_CASE("a sum of concurrent events is confused") {
  const Structure one = prefix(reading(0), {});
  const auto flaw = check_confusion_free(sum(parallel(one, one), one));
  REQUIRE(flaw);
  CHECK(flaw->events.size() == 3);
  CHECK_THAT(flaw->message, has_text("e2 (R x 0) is in primitive conflict with"));
}

TEST_CASE("a cause of only one side of a primitive conflict is confusion") {
  const auto flaw = check_confusion_free(shape(3, {{0, 1}}, {{1, 2}}));
  REQUIRE(flaw);
  CHECK(flaw->events == std::vector{Event{0}, Event{1}, Event{2}});
}

TEST_CASE("an event above both sides of a conflict is not well formed") {
  const auto flaw = check_well_formed(shape(3, {{0, 2}, {1, 2}}, {{0, 1}}));
  REQUIRE(flaw);
  CHECK(flaw->events == std::vector{Event{2}, Event{0}, Event{1}});
  CHECK_FALSE(check_well_formed(shape(3, {{0, 2}, {1, 2}}, {})));
}

TEST_CASE("a declared conflict that is also inherited is not primitive") {
  const Structure es = shape(4, {{0, 2}, {1, 3}}, {{0, 1}, {2, 3}, {0, 3}});
  CHECK(es.cell(Event{3}) == EventSet{Event{3}});
  CHECK(es.cell(Event{0}) == EventSet{Event{0}, Event{1}});
}

TEST_CASE("a sketch may list effects first, but may not have a cycle") {
  const auto assembled = assemble(unlabelled(2, {{1, 0}}, {}));
  CHECK(assembled.value().image[Event{1}] == Event{0});
  const Sketch cyclic = unlabelled(4, {{1, 2}, {2, 3}, {3, 1}, {3, 0}}, {});
  CHECK_FALSE(assemble(cyclic));
  CHECK(order_cycle(cyclic) == std::vector{Event{1}, Event{2}, Event{3}});
}

TEST_CASE("a read with no write below it is not read-enabled") {
  const Structure reads = sum(prefix(reading(0), {}), prefix(reading(1), {}));
  CHECK(check_read_enabled(parallel(reads, prefix(writing("x", 1), {}))).value().events.size() ==
        1);
  CHECK_FALSE(check_read_enabled(prefix(writing("x", 1), reads)));
  CHECK(check_read_enabled(prefix(writing("x", 2), reads)));
}

TEST_CASE("a choice between writes to different variables is not commutative") {
  const Structure reads = sum(prefix(reading(0), {}), prefix(reading(1), {}));
  const Structure one = prefix(writing("x", 1), {});
  CHECK_FALSE(check_commutative(parallel(sum(one, prefix(writing("x", 0), {})), reads)));
  const auto flaw = check_commutative(parallel(sum(one, prefix(writing("y", 0), {})), reads));
  CHECK_THAT(flaw.value().message, has_text("its alternative e1 (W y 0)"));
}

TEST_CASE("a read-modify-write does not justify itself") {
  const Structure es = structure("values: 0 1\nr=swap(x,1);");
  CHECK(es.justifiers(event(es, "RMW x 1 1")).empty());
}

TEST_CASE("a write races with any concurrent read of its variable") {
  const Structure es = structure("values: 0 1\nx=1; || r=x;");
  const auto race = Races(es).within(events(es, {"init", "W x 1", "R x 0"}));
  CHECK(describe(es, race.value()) == "read-write race between e1 (W x 1) and e2 (R x 0)");
  CHECK_FALSE(Races(es).within(events(es, {"init", "R x 0"})));
}

TEST_CASE("two writes race only if something could read them") {
  const Structure unread = structure("values: 0 1 2\nx=1; || x=2;");
  CHECK_FALSE(Races(unread).within(unread.events()));
  const Structure read = structure("values: 0 1 2\n(x=1; || x=2;) r=x;");
  CHECK(Races(read).within(events(read, {"init", "W x 1", "W x 2"})).value().kind ==
        Race::Kind::write_write);
}

TEST_CASE("the builder refuses what it was not given, and too many events") {
  Structure::Builder builder;
  CHECK_THROWS_AS(builder.add(Label{0}), std::invalid_argument);
  const Label label = builder.alphabet().intern({});
  CHECK_THROWS_AS(builder.add(label, {Event{0}}), std::invalid_argument);
  while (builder.size() < max_events) builder.add(label);
  CHECK_THROWS_AS(builder.add(label), std::length_error);
}
