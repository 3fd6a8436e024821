// Choosing V for a program that was read (reading R9).
#pragma once

#include "lib/formats/document.hpp"

namespace thinair {

inline constexpr std::size_t max_inferred_values = 16;
/// The budget for finding out which writes the game can reach.
inline constexpr std::uint64_t max_inference_steps = 2'000'000;

/// Gives a program without values the least set that has 0, the condition's constants and whatever
/// the game can write. For one with values, warns of each reachable write outside them.
/// Every reader ends with this, so it also refuses a program that has no structure.
void settle_values(Document& document);

}  // namespace thinair
