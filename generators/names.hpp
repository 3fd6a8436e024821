// The names that generated and canonical cases use. Each function counts from 0.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <thinair/alphabet.hpp>

namespace thinair {

inline std::string variable_name(std::size_t number) {
  constexpr std::string_view letters = "xyzwvuts";
  return number < letters.size() ? std::string(1, letters[number]) : "x" + std::to_string(number);
}

inline std::string register_name(std::size_t number) { return "r" + std::to_string(number + 1); }

/// A program's only lock needs no name.
inline std::string lock_name(std::size_t number, std::size_t locks) {
  return locks == 1 ? "" : "m" + std::to_string(number + 1);
}

/// "w0", "r1", "rw2", or "n3" for a label that neither reads nor writes.
inline std::string label_name(std::size_t number, Role role) {
  std::string name;
  if (role.read) name += 'r';
  if (role.write) name += 'w';
  if (name.empty()) name += 'n';
  return name += std::to_string(number);
}

}  // namespace thinair
