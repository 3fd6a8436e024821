#pragma once

#include <thinair/definition.hpp>

namespace thinair {

/// A definition that the code names. Throws `std::logic_error` if there is none.
const Definition& builtin(std::string_view name);

}  // namespace thinair
