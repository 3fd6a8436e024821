// A whole run, for people: what `check` and `merge` print around their table.
#pragma once

#include "cli/command.hpp"
#include "properties/reports/report.hpp"

namespace thinair::cli {

struct RunOutput {
  bool json = false;
  /// Of expected counterexamples too. In the whole suite they would bury whatever is news.
  bool every_detail = false;
  nightly::Keeping keeping = nightly::Keeping::regressions;
};

/// Prints a run as it unfolds. For JSON it prints only at the end.
class RunPrinter {
 public:
  explicit RunPrinter(const RunOutput& output) : output_(output) {}

  void opening(const nightly::Report& report) const;
  /// The rows of the first `count` properties, less those already printed.
  void rows(const nightly::Report& report, std::size_t count);
  ExitCode closing(const nightly::Report& report);

  std::size_t rows_printed() const { return rows_printed_; }

 private:
  RunOutput output_;
  std::size_t rows_printed_ = 0;
};

}  // namespace thinair::cli
