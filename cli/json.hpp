#pragma once

#include <nlohmann/json_fwd.hpp>

namespace thinair::cli {

using Json = nlohmann::ordered_json;

/// Prints `fields` on standard output as one object, after its format number.
void print_json(const Json& fields);

}  // namespace thinair::cli
