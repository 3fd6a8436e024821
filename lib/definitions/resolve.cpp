#include "lib/definitions/resolve.hpp"

#include <fmt/core.h>

#include <thinair/input_error.hpp>

#include "lib/formats/suggest.hpp"

namespace thinair {

Definition resolve_definition(const std::string& name) {
  if (std::optional<Definition> found = find_definition(name)) return std::move(*found);
  std::vector<std::string> known;
  for (const Definition& definition : definitions()) known.push_back(definition.name);
  throw InputError(fmt::format("unknown definition '{}' ('thinair list' shows them all){}", name,
                               did_you_mean(name, known)));
}

}  // namespace thinair
