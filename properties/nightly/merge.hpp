// Joining the shards of a run.
#pragma once

#include "properties/nightly/record.hpp"

namespace thinair::nightly {

/// The folders in the order of their shards. Throws `InputError`, naming the shard, unless they
/// are all of one run's shards, each once and each complete.
std::vector<std::filesystem::path> in_shard_order(const std::vector<std::string>& folders);

/// The record of the run that the shards make up, with its counterexamples and slow cases copied
/// into `out`. For a run by count, it is what one unsharded run would have recorded.
Record merge_shards(const std::vector<std::filesystem::path>& shards,
                    const std::filesystem::path& out);

}  // namespace thinair::nightly
