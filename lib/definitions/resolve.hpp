#pragma once

#include <string>

#include <thinair/definition.hpp>

namespace thinair {

/// The built-in definition of that name, or else the one in that .def file. Throws `InputError`,
/// suggesting the nearest name.
Definition resolve_definition(const std::string& name);

struct Document;

/// The definition that a counterexample was found under, if it names one. A .def comes from the
/// text in the counterexample, since its file may have moved or changed. Throws `InputError`.
std::optional<Definition> own_definition(const Document& document);

}  // namespace thinair
