// What a reader should know before trusting a litmus test's verdicts.
#pragma once

#include <string>
#include <vector>

#include "lib/litmus/executions.hpp"

namespace thinair {

// Each search here has a budget of its own, and says nothing when that runs out.

/// Throws `InputError` if `unroll` or the filter leaves no execution, allowed or not. Every verdict
/// would then be vacuous.
void require_an_execution(const Document& document, const Executions& executions);

/// The causes of warnings, about the test and about each definition on it.
std::vector<std::string> caveats(const Document& document, const Executions& executions,
                                 const std::vector<Definition>& definitions);

}  // namespace thinair
