// The .thin format, which docs/thin-format.md describes.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lib/formats/document.hpp"

namespace thinair {

/// The key of `Document::provenance` for the text of a .def. Each of its lines is one such header.
inline constexpr const char* definition_text_header = "definition-text";

/// Reads the bytes of a .thin file; `file` is for messages. Throws `InputError`.
Document parse_thin(std::string_view text, std::string file);

/// Text that `parse_thin` reads back with the same meaning.
std::string to_thin(const Document& document);

/// Reads a file of any format, or standard input for "-". Throws `InputError`.
Document load_document(const std::filesystem::path& path);

/// The files named, and the .thin files below the folders named, each folder in sorted order.
/// Throws `InputError` for a folder that has none or cannot be searched.
std::vector<std::filesystem::path> input_files(const std::vector<std::string>& arguments);

}  // namespace thinair
