// Which transformations the proposal and the base validate.
#pragma once

#include "generators/transformations/transformations.hpp"
#include "properties/validation/hunt.hpp"

namespace thinair::validation {

struct RewriteReport {
  const Transformation* transformation = nullptr;
  Both<Findings> findings;
};

/// Each definition also meets the other's witness, so that luck alone cannot set them apart.
std::vector<RewriteReport> try_transformations(const Plan& plan, const Progress& progress = {});

}  // namespace thinair::validation
