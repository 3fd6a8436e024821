#pragma once

#include <string>

#include "cli/export.hpp"

namespace thinair::cli {

/// `--to agda`: a certificate of the verdict on a litmus test or a saved counterexample.
std::string export_agda(const Export& job);

}  // namespace thinair::cli
