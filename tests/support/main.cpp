#define CATCH_CONFIG_RUNNER
#include "tests/support/catch.hpp"

#include <cstdlib>

int main(int argc, char** argv) {
  // Seeds RapidCheck, and overrides any `reproduce=`, under which a false property would pass.
  setenv("RC_PARAMS", "seed=1", 1);
  return Catch::Session().run(argc, argv);
}
