// Definitions written as text, in the language of docs/definition-language.md.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <thinair/definition.hpp>
#include <thinair/input_error.hpp>

namespace thinair {

/// The definition in a .def file, named by its path. Throws `InputError`.
Definition load_definition(const std::filesystem::path& path);

/// The definition that a file called `name` would give if it held `text`. Throws `InputError`.
Definition parse_definition(std::string_view text, const std::string& name);

}  // namespace thinair
