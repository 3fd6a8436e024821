#include "fuzz/exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const unsigned char* data, std::size_t size) {
  thinair::fuzz::exercise(thinair::fuzz::Parser::THINAIR_FUZZED,
                          reinterpret_cast<const char*>(data), size);
  return 0;
}
