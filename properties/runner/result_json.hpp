#pragma once

#include <nlohmann/json_fwd.hpp>

#include "properties/runner/runner.hpp"

namespace thinair {

/// One entry of the "properties" array of `check --json`.
nlohmann::ordered_json to_json(const Result& result, const Method& method);

nlohmann::ordered_json to_json(const Origin& origin);

nlohmann::ordered_json to_json(const Counterexample& counterexample,
                               const std::filesystem::path& file);

}  // namespace thinair
