// A run as it stands: what checkpoints save, and what reports are made from.
#pragma once

#include "properties/nightly/known.hpp"

namespace thinair::nightly {

struct Timing {
  std::string started;  ///< In UTC, as ISO 8601 writes it.
  double seconds = 0;   ///< Summed over resumptions. After a merge, the longest shard's.
  unsigned jobs = 1;    ///< After a merge, of all the shards.
  std::uint64_t merged_shards = 0;
};

struct Record {
  Plan plan;
  std::filesystem::path folder;
  Timing timing;
  std::vector<Known> known;
  std::vector<RunState> states;  ///< One for each of the plan's properties.
};

/// Every property was seen to its end.
inline bool complete(const Record& record) {
  for (const RunState& state : record.states) {
    if (!state.result.finished) return false;
  }
  return true;
}

}  // namespace thinair::nightly
