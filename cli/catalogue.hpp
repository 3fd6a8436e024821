#pragma once

#include <filesystem>

namespace thinair::cli {

/// The folder that holds litmus/, definitions/ and counterexamples/. It is found from the running
/// executable, so neither the current folder nor moving an installation matters.
/// Throws `InputError`, naming the places that were tried.
std::filesystem::path catalogue_dir();

}  // namespace thinair::cli
