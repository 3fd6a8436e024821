// What a reader should know before trusting a litmus test's verdict.
#pragma once

#include <optional>
#include <string>

#include "lib/litmus/executions.hpp"

namespace thinair {

/// Says so if `definition` allows an execution whose write is lost, since its value is not in V
/// (reading R9). It looks only for a while, and says nothing if it runs out of budget.
std::optional<std::string> missing_value(const Document& document, const Executions& executions,
                                         const Definition& definition);

}  // namespace thinair
