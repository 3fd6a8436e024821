#pragma once

#include <filesystem>
#include <string_view>

namespace thinair {

/// After a crash the file has its old content or its new, never a part. Creates missing folders.
/// Throws `InputError` naming the file and the cause, such as a full disk.
void write_atomically(const std::filesystem::path& file, std::string_view content);

}  // namespace thinair
