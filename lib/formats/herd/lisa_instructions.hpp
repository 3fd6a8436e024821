// One thread's LISA instructions.
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "lib/formats/herd/builder.hpp"
#include "lib/formats/herd/jumps.hpp"

namespace thinair::herd {

/// Reads the thread that `test` is to get next.
class LisaThread {
 public:
  explicit LisaThread(TestBuilder& test) : test_(test), cursor_(test.cursor) {}

  /// Any labels, and at most one instruction.
  void read_cell();
  Block finish() &&;

 private:
  void read_instruction();
  void read_write(Position position);
  void read_rmw(Position position);
  void read_branch(Position position);
  void read_fence(Position position);
  std::vector<std::string> annotations();
  void check_annotations(const std::vector<std::string>& tags, std::string_view mnemonic,
                         Position position);

  bool at_register() const;
  Register value_register();
  Expression operand();
  Expression operation();
  Address address();

  TestBuilder& test_;
  Cursor& cursor_;
  std::vector<Step> steps_;
  std::map<std::string_view, std::size_t> labels_;
  std::vector<std::pair<std::size_t, Token>> jumps_;  // each step that jumps, with its label
};

/// At `|`, `||` or `;`.
bool at_cell_end(const Cursor& cursor);

}  // namespace thinair::herd
