#include "lib/logic/invariants.hpp"

#include <algorithm>

namespace thinair {
namespace {

struct ModelsOf {
  const Alphabet& alphabet;
  Budget& budget;

  LabelFamily operator()(const Formula::And& conjunction) const {
    LabelFamily result;
    result.insert(alphabet.labels());
    for (const Formula& operand : conjunction.operands) {
      const LabelFamily next = models(alphabet, operand, budget);
      LabelFamily common;
      for (const LabelSet& a : result.maximal()) {
        budget.spend(next.maximal().size() * (1 + common.maximal().size()));
        for (const LabelSet& b : next.maximal()) common.insert(a & b);
      }
      result = std::move(common);
    }
    return result;
  }

  LabelFamily operator()(const Formula::Or& disjunction) const {
    LabelFamily result;
    for (const Formula& operand : disjunction.operands) {
      const LabelFamily next = models(alphabet, operand, budget);
      for (const LabelSet& labels : next.maximal()) result.insert(labels);
    }
    return result;
  }

  /// An atom judges each label on its own.
  template <class Atom>
  LabelFamily operator()(const Atom& atom) const {
    const Formula formula{atom};
    LabelSet acceptable;
    for (const Label label : alphabet.labels()) {
      if (satisfies(alphabet, {label}, formula)) acceptable.insert(label);
    }
    LabelFamily result;
    result.insert(acceptable);
    return result;
  }
};

}  // namespace

LabelSet consequence(const Alphabet& alphabet, const LabelSet& labels, Respect respect) {
  if (respect == Respect::nothing) return {};
  LabelSet justified;
  for (const Label label : labels) justified |= alphabet.justified_by(label);
  return respect == Respect::cumulative ? labels | justified : justified;
}

LabelFamily models(const Alphabet& alphabet, const Formula& formula, Budget& budget) {
  return std::visit(ModelsOf{alphabet, budget}, formula.form);
}

// The consequence grows with the model, so the maximal models decide.
std::optional<LabelSet> disrespected_at(const Alphabet& alphabet, const LabelFamily& formula,
                                        Respect respect) {
  for (const LabelSet& model : formula.maximal()) {
    if (!formula.contains(consequence(alphabet, model, respect))) return model;
  }
  return std::nullopt;
}

bool is_invariant(const Structure& es, const std::vector<EventSet>& configurations,
                  const LabelFamily& formula) {
  return std::ranges::all_of(configurations, [&](const EventSet& configuration) {
    const LabelSet labels = es.labels(configuration);
    return !formula.contains(labels & es.alphabet().reads()) || formula.contains(labels);
  });
}

LabelFamily strongest_invariant(const Structure& es, const std::vector<EventSet>& configurations,
                                Budget& budget, Respect respect) {
  std::vector<LabelSet> outside;
  outside.reserve(configurations.size());
  for (const EventSet& configuration : configurations) outside.push_back(es.labels(configuration));

  LabelFamily family;
  family.insert({});
  for (bool grew = true; grew;) {
    grew = false;
    budget.spend(outside.size());
    std::erase_if(outside, [&](const LabelSet& labels) {
      if (!family.contains(labels & es.alphabet().reads())) return false;
      grew |= family.insert(labels);
      return true;
    });
    while (const auto model = disrespected_at(es.alphabet(), family, respect)) {
      budget.spend();
      grew |= family.insert(consequence(es.alphabet(), *model, respect));
    }
  }
  return family;
}

std::string describe(const Alphabet& alphabet, const LabelSet& labels) {
  std::string text;
  for (const Label label : labels) text += (text.empty() ? "" : ", ") + alphabet.name(label);
  return "{" + text + "}";
}

}  // namespace thinair
