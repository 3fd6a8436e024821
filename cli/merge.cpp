#include "properties/nightly/merge.hpp"

#include <memory>

#include <thinair/input_error.hpp>

#include "cli/check_plan.hpp"
#include "cli/check_summary.hpp"
#include "properties/nightly/checkpoint.hpp"
#include "properties/reports/report_writer.hpp"

namespace thinair::cli {
namespace {

struct MergeFlags {
  std::vector<std::string> folders;
  std::string out;
  bool json = false;
};

ExitCode merge_folders(const MergeFlags& flags) {
  if (flags.out.empty()) throw InputError("--out needs the name of a folder");
  for (const std::string& folder : flags.folders) {
    std::error_code absent;
    if (std::filesystem::equivalent(folder, flags.out, absent)) {
      throw InputError(folder, {}, "--out would overwrite this shard");
    }
  }
  const auto shards = nightly::in_shard_order(flags.folders);
  const auto lock = nightly::FolderLock::take(flags.out);
  const nightly::Record record = nightly::merge_shards(shards, flags.out);
  set_aside_unfinished_run(flags.out);
  write_checkpoint(record, [&](std::size_t index) { return record.states[index]; });
  const nightly::Report report(record, keeping_of(flags.out));
  nightly::ReportWriter().write(report);
  RunPrinter printer({.json = flags.json});
  printer.opening(report);
  return printer.closing(report);
}

}  // namespace

Command merge_command() {
  auto flags = std::make_shared<MergeFlags>();
  return {.name = "merge",
          .summary = "Join the shards of a run into one report",
          .examples =
              "  thinair check --seed 7 --shard 1/2 --out shards/1\n"
              "  thinair check --seed 7 --shard 2/2 --out shards/2\n"
              "  thinair merge shards/* --out night",
          .flags = {{.name = "DIR",
                     .help = "The folder of each shard, in any order",
                     .target = &flags->folders,
                     .required = true},
                    {.name = "--out",
                     .value_name = "DIR",
                     .help = "Where the joined report is saved",
                     .target = &flags->out,
                     .required = true},
                    {"--json", "", "Print one JSON object", &flags->json}},
          .run = [flags] { return merge_folders(*flags); }};
}

}  // namespace thinair::cli
