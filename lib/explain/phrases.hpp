// The sentences of explanations.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lib/explain/explanation.hpp"

namespace thinair::explain {

/// "a", "a and b", "a, b and c".
std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and");
std::string listed(const Structure& es, const EventSet& events,
                   std::string_view conjunction = "and");

/// "1 round", "2 rounds".
std::string counted(std::size_t count, std::string_view noun);

std::string justified_by(const Structure& es, const Support& support);
/// `held` is the set from which the player takes the read.
std::string secured_by(const Structure& es, const Support& support, const EventSet& held);
std::string why_it_fails(const Structure& es, const Candidate& candidate);
/// One sentence for each event to blame.
std::vector<std::string> why_lost(const Structure& es, const std::vector<Loss>& losses);
std::string why_forced(const Structure& es, const Precedence& step);

}  // namespace thinair::explain
