#pragma once

#include <string>

#include <thinair/definition.hpp>

namespace thinair {

/// The definition that a user named. Throws `InputError`, suggesting the nearest name.
Definition resolve_definition(const std::string& name);

}  // namespace thinair
