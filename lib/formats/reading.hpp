// Reading a test in any of the formats that docs/formats.md describes.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/formats/document.hpp"

namespace thinair {

struct ReadOptions {
  /// Drop fences and memory orders, each with a warning, where they would be refused.
  bool as_plain = false;
  std::vector<Value> values;            ///< Ascending. Unless empty, they replace a program's own.
  std::optional<std::uint32_t> unroll;  ///< Likewise.
};

/// "thin", "lisa", "c", "mrder" or "es".
std::string_view format_name(FileFormat format);

/// The tests in the bytes of a file, whose content tells its format. Only an MRDer file can have
/// more than one: a test for each of its outcomes. Throws `InputError`.
std::vector<Document> parse_tests(std::string_view bytes, std::string file,
                                  const ReadOptions& options = {});
/// The first of them, with a warning if there are more.
Document parse_document(std::string_view bytes, std::string file, const ReadOptions& options = {});

/// The same for a file, or for standard input as "-".
std::vector<Document> load_tests(const std::filesystem::path& path, const ReadOptions& options);
Document load_document(const std::filesystem::path& path, const ReadOptions& options);

/// The file named, or those below the folder named that have the extension of some format, sorted.
/// Throws `InputError` for a folder that has none or cannot be searched.
std::vector<std::filesystem::path> test_files(const std::string& argument);

}  // namespace thinair
