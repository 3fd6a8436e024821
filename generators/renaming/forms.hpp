// The canonical form of each kind of subject.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include <thinair/structure.hpp>

#include "lib/language/program.hpp"

namespace thinair {

/// Both searches try at most this many orders, so a very symmetric case may miss its least one.
inline constexpr std::size_t most_orders = 5040;

/// The new name of each variable, or of each abstract label, that occurs.
using Renaming = std::map<std::string, std::string>;

/// The least text over all orders of threads, and the renaming of each order that gives it.
std::pair<Program, std::vector<Renaming>> canonical_program(Program program);

/// Likewise, for orders of events.
std::pair<Structure, std::vector<Renaming>> canonical_structure(const Structure& es);

}  // namespace thinair
