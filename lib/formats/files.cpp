#include <algorithm>

#include "lib/formats/text.hpp"
#include "lib/formats/thin.hpp"

namespace thinair {
namespace {

std::vector<std::filesystem::path> thin_files_below(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  try {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      // A broken link is kept, so that reading it reports it.
      std::error_code broken;
      if (entry.path().extension() == ".thin" && (entry.is_regular_file(broken) || broken)) {
        files.push_back(entry.path());
      }
    }
  } catch (const std::filesystem::filesystem_error& error) {
    throw InputError(folder.string(), {}, "cannot search it: " + error.code().message());
  }
  if (files.empty()) throw InputError(folder.string(), {}, "this folder has no .thin files");
  std::ranges::sort(files);
  return files;
}

}  // namespace

Document load_document(const std::filesystem::path& path) {
  return parse_thin(read_bytes(path), input_name(path));
}

std::vector<std::filesystem::path> input_files(const std::vector<std::string>& arguments) {
  std::vector<std::filesystem::path> files;
  for (const std::string& argument : arguments) {
    std::error_code unreadable;
    if (argument != "-" && std::filesystem::is_directory(argument, unreadable)) {
      std::ranges::move(thin_files_below(argument), std::back_inserter(files));
    } else {
      files.emplace_back(argument);
    }
  }
  return files;
}

}  // namespace thinair
