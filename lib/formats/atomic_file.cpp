#include "lib/formats/atomic_file.hpp"

#include <fmt/core.h>
#include <unistd.h>
#include <atomic>
#include <cerrno>
#include <cstdio>

#include <thinair/input_error.hpp>

namespace thinair {
namespace {

std::error_code write_and_sync(const std::filesystem::path& file, std::string_view content) {
  const auto last_error = [] { return std::error_code(errno, std::generic_category()); };
  std::FILE* const out = std::fopen(file.c_str(), "wb");
  if (out == nullptr) return last_error();
  std::error_code error;
  if (std::fwrite(content.data(), 1, content.size(), out) != content.size() ||
      std::fflush(out) != 0 || fsync(fileno(out)) != 0) {
    error = last_error();
  }
  if (std::fclose(out) != 0 && !error) error = last_error();
  return error;
}

}  // namespace

void write_atomically(const std::filesystem::path& file, std::string_view content) {
  static std::atomic<unsigned> serial;
  std::filesystem::path draft = file;
  draft += fmt::format(".{}-{}.tmp", getpid(), serial++);

  std::error_code error;
  if (file.has_parent_path()) std::filesystem::create_directories(file.parent_path(), error);
  if (!error) error = write_and_sync(draft, content);
  if (!error) std::filesystem::rename(draft, file, error);
  if (!error) return;
  std::error_code ignored;
  std::filesystem::remove(draft, ignored);
  throw InputError(file.string(), {}, "cannot write: " + error.message());
}

}  // namespace thinair
