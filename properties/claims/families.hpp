// The families of claims, a file for each, and the phrases that they share.
#pragma once

#include "properties/property.hpp"

namespace thinair::claims {

Properties drf_family();
Properties invariant_family();
Properties refinement_family();
Properties inclusion_family();
Properties engine_family();
Properties generator_family();

/// The premises of Theorem 4.1.
bool drf_premises(Trial& trial);

/// Some configuration is justified but not SC. Only then can a definition break DRF.
Nontrivial justified_beyond_sc();
/// Some configuration is justified but not acyclic, so the game has something to decide.
Nontrivial justified_beyond_acyclic();

/// A check of the structure, as a conclusion.
Objection objection_to(std::string kind, const std::optional<Flaw>& flaw);

}  // namespace thinair::claims
