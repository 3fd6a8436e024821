#include <algorithm>
#include <numeric>
#include <set>

#include "generators/exhaustive/enumerate.hpp"
#include "lib/language/print.hpp"
#include "tests/support/catch.hpp"

using namespace thinair;

// Shares nothing with the enumeration: it lists every tuple of trees, tries every renaming on each,
// and keeps a set.
namespace brute_force {

/// No `next` is the end of a thread. Otherwise it writes `value`, or reads if that is negative.
struct Tree {
  std::size_t variable = 0;
  int value = -1;
  std::vector<Tree> next;
};
using Trees = std::vector<Tree>;
using Permutation = std::vector<std::size_t>;

std::vector<Trees> tuples(std::size_t length, std::size_t events, std::size_t variables,
                          std::size_t values);

Trees trees(std::size_t events, std::size_t variables, std::size_t values) {
  if (events == 0) return {Tree{}};
  Trees all;
  for (std::size_t x = 0; x < variables; ++x) {
    for (const Tree& rest : trees(events - 1, variables, values)) {
      for (std::size_t v = 0; v < values; ++v) all.push_back({x, static_cast<int>(v), {rest}});
    }
    if (events < values) continue;
    for (const Trees& rest : tuples(values, events - values, variables, values)) {
      all.push_back({x, -1, rest});
    }
  }
  return all;
}

std::vector<Trees> tuples(std::size_t length, std::size_t events, std::size_t variables,
                          std::size_t values) {
  if (length == 0) return std::vector<Trees>(events == 0 ? 1 : 0);
  std::vector<Trees> all;
  for (std::size_t last = 0; last <= events; ++last) {
    const std::vector<Trees> starts = tuples(length - 1, events - last, variables, values);
    if (starts.empty()) continue;
    for (const Tree& tree : trees(last, variables, values)) {
      for (const Trees& start : starts) all.emplace_back(start).push_back(tree);
    }
  }
  return all;
}

std::string text(const Tree& tree, const Permutation& variables, const Permutation& values) {
  if (tree.next.empty()) return "";
  const char x = static_cast<char>('a' + variables[tree.variable]);
  if (tree.value >= 0) {
    const char v = static_cast<char>('0' + values[static_cast<std::size_t>(tree.value)]);
    return std::string{x, v} + text(tree.next.front(), variables, values);
  }
  std::vector<std::string> branches(tree.next.size());
  for (std::size_t v = 0; v < branches.size(); ++v) {
    branches.at(values[v]) = text(tree.next[v], variables, values) + ",";
  }
  return std::accumulate(branches.begin(), branches.end(), std::string{x, '('}) + ")";
}

/// The least text under any renaming of all the variables and of V's non-zero values.
std::string key(const Trees& threads, std::size_t variable_count, std::size_t value_count) {
  Permutation variables(variable_count);
  Permutation values(value_count);
  std::iota(variables.begin(), variables.end(), 0);
  std::iota(values.begin(), values.end(), 0);
  std::string least = "~";
  do {
    do {
      std::multiset<std::string> texts;
      for (const Tree& thread : threads) {
        if (!thread.next.empty()) texts.insert(text(thread, variables, values) + "|");
      }
      least = std::min(least, std::accumulate(texts.begin(), texts.end(), std::string()));
    } while (std::next_permutation(values.begin() + 1, values.end()));
  } while (std::next_permutation(variables.begin(), variables.end()));
  return least;
}

std::set<std::string> keys(const exhaustive::Bounds& bounds) {
  std::set<std::string> all;
  for (std::size_t values = 1; values <= bounds.values; ++values) {
    for (std::size_t events = 0; events < bounds.events; ++events) {
      for (const Trees& threads : tuples(bounds.threads, events, bounds.variables, values)) {
        all.insert(key(threads, bounds.variables, values));
      }
    }
  }
  return all;
}

/// The threads that start directly above `e`, read off the structure.
Trees threads_above(const Structure& es, Event e) {
  Trees threads;
  for (const Event d : es.above(e)) {
    if (es.below(d).size() != es.below(e).size() + 1 || d != es.cell(d).front()) continue;
    const Action& action = *es.alphabet().action(es.label(d));
    Tree tree{.variable = std::string_view("xyzw").find(action.location),
              .value = action.reads_variable() ? -1 : static_cast<int>(action.written),
              .next = Trees(es.cell(d).size())};
    for (const Event alternative : es.cell(d)) {
      const auto v = static_cast<std::size_t>(es.alphabet().action(es.label(alternative))->read);
      const Trees rest = threads_above(es, alternative);
      if (!rest.empty()) tree.next.at(v) = rest.front();
    }
    threads.push_back(tree);
  }
  return threads;
}

}  // namespace brute_force

TEST_CASE("the enumerated programs denote each structure that brute force finds, exactly once") {
  const auto bounds = GENERATE(values<exhaustive::Bounds>({
      {.events = 4, .variables = 3, .values = 2, .threads = 3},
      {.events = 5, .variables = 2, .values = 2, .threads = 4},
      {.events = 5, .variables = 2, .values = 3, .threads = 2},
      {.events = 7, .variables = 1, .values = 2, .threads = 3},
      {.events = 7, .variables = 1, .values = 3, .threads = 2},
      {.events = 5, .variables = 1, .values = 4, .threads = 2},
      {.events = 5, .variables = 3, .values = 1, .threads = 2},
  }));
  CAPTURE(bounds.events, bounds.variables, bounds.values, bounds.threads);
  std::vector<std::string> found;
  std::vector<std::size_t> sizes;
  exhaustive::for_each_case(bounds, [&](const Case& c) {
    const Structure es = structure_of(c.subject);
    sizes.push_back(es.size());
    found.push_back(brute_force::key(brute_force::threads_above(es, es.events().front()),
                                     bounds.variables, std::get<Program>(c.subject).values.size()));
    return true;
  });
  CHECK(std::ranges::is_sorted(sizes));
  CHECK(sizes.back() == bounds.events);
  std::ranges::sort(found);
  const std::set<std::string> expected = brute_force::keys(bounds);
  CHECK(found.size() == expected.size());
  CHECK(std::ranges::equal(found, expected));
}

TEST_CASE("enumerated programs are written as a person would write them") {
  std::set<std::string> programs;
  exhaustive::for_each_case({.events = 5, .variables = 2, .threads = 1}, [&](const Case& c) {
    programs.insert(to_string(std::get<Program>(c.subject)));
    return true;
  });
  for (const char* program : {"r1=x; y=1;", "r1=x; y=r1;", "r1=x; if (r1==0) {y=1;}",
                              "r1=x; if (r1==1) {y=1;} else {x=0;}"}) {
    CAPTURE(program);
    CHECK(programs.contains(program));
  }
}

TEST_CASE("an enumeration stops when it is told to, however wide its bounds") {
  std::size_t seen = 0;
  CHECK_FALSE(exhaustive::for_each_case(exhaustive::widest_bounds,
                                        [&](const Case&) { return ++seen < 100; }));
  CHECK(seen == 100);
  CHECK_THROWS_AS(exhaustive::for_each_case({.values = 0}, [](const Case&) { return true; }),
                  std::invalid_argument);
}
