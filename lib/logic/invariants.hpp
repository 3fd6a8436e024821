// The premises of Theorem 5.1, and the strongest formula that meets them.
#pragma once

#include <thinair/definition.hpp>

#include "lib/logic/formula.hpp"
#include "lib/logic/label_family.hpp"

namespace thinair {

/// The paper leaves "A justifies B" undefined on sets of labels. With J(A) for the reads that A's
/// labels justify, a formula respects justification when A ⊨ φ gives:
enum class Respect {
  cumulative,  ///< A ∪ J(A) ⊨ φ (reading R7).
  image_only,  ///< J(A) ⊨ φ.
  nothing,     ///< The premise is dropped.
};

/// What respecting justification asks a formula to accept, once it accepts `labels`.
LabelSet consequence(const Alphabet& alphabet, const LabelSet& labels, Respect respect);

/// The A with A ⊨ φ. It is empty when φ is not satisfiable.
LabelFamily models(const Alphabet& alphabet, const Formula& formula, Budget& budget);

/// A model whose consequence is no model; nothing if the formula respects justification.
std::optional<LabelSet> disrespected_at(const Alphabet& alphabet, const LabelFamily& formula,
                                        Respect respect = Respect::cumulative);

/// Σ(C) ∩ R ⊨ φ gives Σ(C) ⊨ φ, for each of the `configurations`.
bool is_invariant(const Structure& es, const std::vector<EventSet>& configurations,
                  const LabelFamily& formula);

/// The least family that holds ∅, respects justification and is invariant. It implies every formula
/// that meets the premises of Theorem 5.1, so checking it checks them all.
LabelFamily strongest_invariant(const Structure& es, const std::vector<EventSet>& configurations,
                                Budget& budget, Respect respect = Respect::cumulative);

/// "{init, R x 0}".
std::string describe(const Alphabet& alphabet, const LabelSet& labels);

}  // namespace thinair
