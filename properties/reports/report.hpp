// What a run has shown, ready to be told in any form.
#pragma once

#include "properties/nightly/record.hpp"

namespace thinair::nightly {

/// Every later release must go on giving a format's fields the same meaning.
inline constexpr int report_format = 1;

/// What a folder's counterexamples are to the user.
enum class Keeping {
  scratch,      ///< Leftovers. One that does not reproduce is worth only a warning.
  regressions,  ///< Each must go on reproducing.
};

struct Report {
  Report(Record record, Keeping how_kept);

  Standing standing_of(const Known& entry) const;
  /// Never `as_expected` for a run that was cut short.
  Standing overall() const;
  std::size_t count(Standing wanted) const;
  std::size_t new_counterexamples() const;
  std::uint64_t cases() const;

  struct Entry {
    Result result;
    int size = 0;  ///< Of its latest cases.
    double seconds = 0;
  };

  bool complete;
  Keeping keeping;
  Plan plan;
  std::filesystem::path folder;
  Timing timing;
  std::vector<Entry> entries;
  std::vector<Known> known;  ///< What the folder had before the run.
};

}  // namespace thinair::nightly
