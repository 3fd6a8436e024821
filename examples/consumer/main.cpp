// Asks two definitions about load buffering.
#include <cstdio>

#include <thinair/litmus.hpp>

int main() {
  const auto test =
      thinair::LitmusTest::parse("r1=x; y=1; || r2=y; x=r2;\nexists r1==1 && r2==1\n");
  for (const char* name : {"acyclic", "well-justified"}) {
    const thinair::Verdict verdict = test.verdict(thinair::find_definition(name).value());
    std::printf("%s: %s\n", name, verdict.allowed() ? "allowed" : "forbidden");
  }
}
