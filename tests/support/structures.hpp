// Shorthand for the structures and configurations of tests.
#pragma once

#include <string>
#include <vector>

#include <thinair/definition.hpp>

namespace thinair::testing {

// The structure of the text of a .thin file.
Structure structure(const std::string& text);

// The events with these names, or with these labels where a label names just one event.
EventSet events(const Structure& es, const std::vector<std::string>& names);
Event event(const Structure& es, const std::string& name);

// The verdict of both engines, which must agree.
bool allows(const std::string& definition, const Structure& es, const EventSet& configuration);

}  // namespace thinair::testing
