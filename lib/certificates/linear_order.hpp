// Evidence that a configuration is sequentially consistent.
#pragma once

#include <vector>

#include <thinair/definition.hpp>

namespace thinair::certificates {

/// A linear order of `configuration` that meets reading R3. Throws `std::logic_error` if there is
/// none.
std::vector<Event> find_linear_order(const Structure& es, const EventSet& configuration,
                                     Budget& budget);

}  // namespace thinair::certificates
