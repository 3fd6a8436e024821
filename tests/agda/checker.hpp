// Runs Agda as docs/certificates.md tells a user to: in a writable copy of agda-notes/.
#pragma once

#include <fstream>
#include <string>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace thinair::testing {

// These cases are hidden, so that only CTest runs them, and only with THINAIR_AGDA. It runs
// agda/notes first, which makes the copy.
inline constexpr const char* needs_agda = "[.agda]";

inline std::filesystem::path notes_copy() { return binary_dir() / "agda-notes"; }

inline Finished run_agda(const std::string& name, const std::string& text) {
  std::ofstream(notes_copy() / (name + ".agda")) << text;
  // A larger nursery saves about a quarter of Agda's time.
  return Process({"env", "LC_ALL=C.UTF-8", "GHCRTS=-A128M", "agda", name + ".agda"},
                 {.folder = notes_copy()})
      .wait();
}

inline void require_accepted(const std::string& name, const std::string& text) {
  const Finished agda = run_agda(name, text);
  INFO(name << ": " << agda.out << agda.err);
  REQUIRE(agda.exit_code == 0);
  REQUIRE_THAT(agda.out, has_text("Checking " + name));
}

}  // namespace thinair::testing
