#pragma once

#include <cstddef>

namespace thinair::fuzz {

enum class Parser { thin, lisa, c, mrder, es, def };

/// Gives the bytes to a parser, and uses whatever it accepts. Any exception that escapes is a bug.
void exercise(Parser parser, const char* bytes, std::size_t size);

}  // namespace thinair::fuzz
