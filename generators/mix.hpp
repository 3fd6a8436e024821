#pragma once

#include <cstdint>
#include <string_view>

namespace thinair {

/// The SplitMix64 finaliser: a bijection in which every bit of input sways every bit of output.
constexpr std::uint64_t mix(std::uint64_t word) {
  word = (word ^ (word >> 30U)) * 0xbf58476d1ce4e5b9U;
  word = (word ^ (word >> 27U)) * 0x94d049bb133111ebU;
  return word ^ (word >> 31U);
}

/// Unlike `std::hash`, the same on every platform.
constexpr std::uint64_t mix_text(std::string_view text) {
  std::uint64_t word = text.size();
  for (const char c : text) word = mix(word + static_cast<unsigned char>(c));
  return word;
}

}  // namespace thinair
