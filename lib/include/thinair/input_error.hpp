// How bad input is reported.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace thinair {

/// A place in a text. Both count from 1, columns in characters; 0 means "the whole file".
struct Position {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  bool operator==(const Position&) const = default;
};

/// `what()` reads "file:line:column: cause", less the parts that do not apply.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : InputError({}, {}, cause) {}
  InputError(std::string file, Position position, std::string cause);

  const std::string& file() const { return file_; }
  Position position() const { return position_; }
  const std::string& cause() const { return cause_; }

 private:
  std::string file_;
  Position position_;
  std::string cause_;
};

}  // namespace thinair
