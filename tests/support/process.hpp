// Runs the built tool as a user would.
#pragma once

#include <sys/types.h>
#include <string>
#include <vector>

#include "tests/support/paths.hpp"

namespace thinair::testing {

struct Finished {
  int exit_code = 0;  // 128 + the signal, if one ended it
  std::string out;
  std::string err;
};

struct Launch {
  std::filesystem::path folder;  // a fresh empty one when not given
  std::string input;
};

class Process {
 public:
  // The first word is looked up on PATH; no shell is involved.
  explicit Process(std::vector<std::string> words, const Launch& launch = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  void signal(int number) const;
  Finished wait();

 private:
  TempDir scratch_;
  pid_t pid_ = 0;
};

std::string tool_path();
Finished tool(std::vector<std::string> arguments, const Launch& launch = {});

}  // namespace thinair::testing
