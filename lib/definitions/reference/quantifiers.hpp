#pragma once

#include <algorithm>

namespace thinair::reference {

inline constexpr auto for_all = std::ranges::all_of;
inline constexpr auto exists = std::ranges::any_of;

}  // namespace thinair::reference
