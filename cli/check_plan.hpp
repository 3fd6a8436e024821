// From the flags of `check` to a run that is ready to go, new or resumed.
#pragma once

#include "cli/suite_flags.hpp"
#include "properties/nightly/folder_lock.hpp"
#include "properties/reports/report.hpp"

namespace thinair::cli {

struct LongRunFlags {
  std::string time;
  std::string shard;
  std::optional<std::uint64_t> from;
  bool resume = false;

  std::vector<Flag> flags();
  bool given() const { return !time.empty() || !shard.empty() || from || resume; }
};

/// What the user asked for. A resumed run takes whatever is left out from its checkpoint.
struct CheckRequest {
  const SuiteFlags& suite;
  const LongRunFlags& long_run;
  const Settings& settings;
  std::vector<const Property*> properties;
  bool properties_named = false;
  bool definition_named = false;
};

struct PreparedRun {
  nightly::FolderLock lock;
  Definition definition;
  nightly::Record record;
};

/// Throws `InputError` for flags that do not go together, and for a folder that cannot be used.
PreparedRun prepare_run(const CheckRequest& request);

nightly::Keeping keeping_of(const std::string& out);

/// Renames the checkpoint of an unfinished run, rather than let a new run overwrite it.
void set_aside_unfinished_run(const std::filesystem::path& folder);

}  // namespace thinair::cli
