#pragma once

#include <string>
#include <string_view>

namespace thinair::drawing {

/// What `dot -Tplain` prints for `graph`. It is found on PATH, and no shell is involved.
/// Throws `InputError` if it is missing or fails.
std::string run_graphviz(std::string_view graph);

}  // namespace thinair::drawing
