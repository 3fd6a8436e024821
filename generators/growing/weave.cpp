#include "generators/growing/weave.hpp"

namespace thinair {
namespace {

/// One execution of a thread, so far.
struct Strand {
  EventSet tips;
  std::optional<unsigned> latest;  // the values of the two latest reads
  std::optional<unsigned> earlier;

  unsigned operand(const Step& step) const {
    if (step.recalls > 1 && earlier) return *earlier;
    return step.recalls > 0 && latest ? *latest : step.value;
  }
};

/// Works on a stack of strands: each function takes one and pushes those that it grows into.
class Weaver {
 public:
  Weaver(const Plan& plan, Loom& loom, Dice& dice) : plan_(plan), loom_(loom), dice_(dice) {
    strands_.reserve(plan.events());
  }

  void run() {
    for (const Plan::Place thread : plan_.threads()) {
      Strand start{.tips = {Loom::root}};
      // The stack holds the ends of the thread before, whose events cannot conflict with these.
      if (!strands_.empty() && twist()) start.tips |= strands_[dice_.below(strands_.size())].tips;
      strands_.clear();
      follow(thread, start);
    }
  }

 private:
  bool twist() { return dice_.percent(5); }

  void follow(Plan::Place place, const Strand& strand) {
    const std::optional<Plan::Place> next = plan_.next(place);
    const std::size_t base = strands_.size();
    if (!next) return strands_.push_back(strand);
    perform(*next, strand);
    if (!plan_.next(*next)) return;
    const std::size_t end = strands_.size();
    for (std::size_t i = base; i < end; ++i) follow(*next, Strand(strands_[i]));
    drop(base, end);
  }

  void drop(std::size_t from, std::size_t to) {
    strands_.erase(strands_.begin() + static_cast<std::ptrdiff_t>(from),
                   strands_.begin() + static_cast<std::ptrdiff_t>(to));
  }

  void perform(Plan::Place place, const Strand& strand) {
    const Step& step = plan_.step(place);
    if (step.kind == Step::Kind::write) return write(step, strand);
    if (step.kind == Step::Kind::fork) return fork(place, strand);
    read(place, strand);
  }

  void write(const Step& step, const Strand& strand) {
    const unsigned value = strand.operand(step);
    const Cell cell = twist() ? loom_.choice_of_writes(step.variable, value)
                              : Cell{.writes = step.variable, .offers = {value}};
    const std::optional<Event> first = loom_.add(cell, strand.tips);
    if (!first) return;
    const auto chosen = static_cast<Event>(index(*first) + dice_.below(cell.alternatives));
    strands_.push_back({{chosen}, strand.latest, strand.earlier});
  }

  void read(Plan::Place place, const Strand& strand) {
    const Step& step = plan_.step(place);
    Cell cell{.alternatives = plan_.values(), .reads = step.variable};
    if (twist()) {
      cell.writes = dice_.below(plan_.variables());
      for (unsigned& offer : cell.offers) offer = dice_.below(plan_.values());
    }
    const std::optional<Event> first = loom_.add(cell, strand.tips);
    for (unsigned value = 0; first && value < cell.alternatives; ++value) {
      const bool passes = (value == strand.operand(step)) == (step.test == Step::Test::equal);
      follow(passes ? Plan::taken(place) : Plan::otherwise(place),
             {{static_cast<Event>(index(*first) + value)}, value, strand.latest});
    }
  }

  void fork(Plan::Place place, const Strand& strand) {
    const std::size_t base = strands_.size();
    follow(Plan::taken(place), strand);
    const std::size_t middle = strands_.size();
    follow(Plan::otherwise(place), strand);
    const std::size_t end = strands_.size();
    for (std::size_t left = base; left < middle; ++left) {
      for (std::size_t right = middle; right < end; ++right) {
        strands_.push_back(
            {strands_[left].tips | strands_[right].tips, strand.latest, strand.earlier});
      }
    }
    drop(base, end);
  }

  const Plan& plan_;
  Loom& loom_;
  Dice& dice_;
  std::vector<Strand> strands_;
};

}  // namespace

void weave(const Plan& plan, Loom& loom, Dice& dice) { Weaver(plan, loom, dice).run(); }

}  // namespace thinair
