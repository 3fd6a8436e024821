// Structures, evidence and users' text, as Agda terms.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lib/certificates/strategy.hpp"
#include "lib/certificates/territory.hpp"

namespace thinair::certificates {

/// A string literal, in ASCII: Agda takes some other characters for the end of a line. Different
/// texts give different strings.
std::string agda_string(std::string_view text);

/// The name of the module in `file`, or "_", which suits any file, for standard output.
/// Throws `InputError` if Agda could not load a file of that name.
std::string agda_module_name(const std::filesystem::path& file);

/// Declares the events e0, e1... and the memory event structure `es`.
std::string agda_structure(const Structure& es);

// Each of these can be a function's argument. Further lines are indented by more than `indent`.
std::string agda_term(const EventSet& set);
std::string agda_term(const std::vector<Event>& events);
std::string agda_term(const std::vector<EventSet>& sets, std::size_t indent);
std::string agda_term(const std::vector<Round>& rounds, std::size_t indent);
std::string agda_term(const Territory& territory, std::size_t indent);

}  // namespace thinair::certificates
