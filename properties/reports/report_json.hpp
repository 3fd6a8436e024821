#pragma once

#include <nlohmann/json_fwd.hpp>

#include "properties/reports/report.hpp"

namespace thinair::nightly {

/// What `check --json` prints. It has no times, so equal runs give equal text.
nlohmann::ordered_json to_json(const Report& report);

/// report.json: the same, with the run's timing.
std::string report_json(const Report& report);

}  // namespace thinair::nightly
