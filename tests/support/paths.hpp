#pragma once

#include <filesystem>
#include <string>

namespace thinair::testing {

std::filesystem::path source_dir();
std::filesystem::path binary_dir();

std::string contents(const std::filesystem::path& file);

/// A fresh folder, removed with the object.
class TempDir {
 public:
  TempDir();
  TempDir(const TempDir&) = delete;
  TempDir& operator=(const TempDir&) = delete;
  ~TempDir();

  const std::filesystem::path& path() const { return path_; }
  /// Writes a file inside, and returns its path.
  std::string write(const std::string& name, const std::string& text) const;

 private:
  std::filesystem::path path_;
};

}  // namespace thinair::testing
