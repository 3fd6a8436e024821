#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

using namespace thinair::testing;

namespace {

const std::string load_buffering = "name: LB\nr1=x; y=1; || r2=y; x=r2;\nexists r1==1 && r2==1\n";

}  // namespace

TEST_CASE("run shows each verdict and a table of outcomes") {
  const Finished run = tool({"run", "-"}, {.input = load_buffering + "expect sc forbidden"});
  CHECK(run.exit_code == 0);
  CHECK(run.out == R"(LB (9 events, values 0 1)
  r1=x; y=1; || r2=y; x=r2;
  exists r1==1 && r2==1

  1 well-justified  allowed    3 outcomes
  2 sc              forbidden  as expected, 2 outcomes

               1   2
  r1=0 r2=0  yes yes
  r1=0 r2=1  yes yes
  r1=1 r2=1  yes   -  <- meets the condition
)");
}

TEST_CASE("run --json prints one object, and warnings go to standard error") {
  const Finished run = tool({"run", "--json", "--definition", "sc", "--engine", "reference", "-"},
                            {.input = "values: 0 1\nz=2; || x=1; || r=x;\nexists r==1"});
  CHECK(run.exit_code == 0);
  CHECK(run.out.starts_with(R"({"format":1,"tests":[{"name":"<stdin>")"));
  CHECK_THAT(run.out, has_text(R"("definition":"sc","status":"decided","allowed":true)"));
  CHECK_THAT(run.out, has_text(R"("outcomes":[{"r":0},{"r":1}])"));
  CHECK_THAT(run.err, has_text("<stdin>:2:1: warning: W z 2 is reachable"));
}

TEST_CASE("a missed expectation is exit 1, but a disagreement with Java is not") {
  const Finished run = tool({"run", "-"}, {.input = load_buffering + "expect sc allowed"});
  CHECK(run.exit_code == 1);
  CHECK_THAT(run.out, has_text("MISSED: expected allowed"));
  CHECK(tool({"run", "-"}, {.input = load_buffering + "java: forbidden"}).exit_code == 0);
}

TEST_CASE("running out of budget is exit 3 and no verdict") {
  const Finished run = tool({"run", "--budget", "1", "--json", "-"},
                            {.input = load_buffering + "expect sc allowed"});
  CHECK(run.exit_code == 3);
  CHECK_THAT(run.out, has_text(R"("status":"undecided","allowed":null)"));
  CHECK_THAT(run.out, !has_text(R"("decided")"));
}

TEST_CASE("a folder run goes on past bad input, and ends with a summary") {
  const TempDir folder;
  std::filesystem::create_directory(folder.path() / "sub");
  std::filesystem::create_directory(folder.path() / "empty");
  folder.write("a.thin", "x=;");
  folder.write("b.thin", load_buffering + "expect scc allowed");
  folder.write("notes.txt", "not a test");
  folder.write("sub/c.thin", load_buffering + "expect sc forbidden");
  const Finished run =
      tool({"run", "--verdict-only", "missing.thin", "empty", "."}, {.folder = folder.path()});
  CHECK(run.exit_code == 2);
  CHECK_THAT(run.err, has_text("missing.thin: cannot read it"));
  CHECK_THAT(run.err, has_text("empty: this folder has no .thin files"));
  CHECK_THAT(run.err, has_text("a.thin:1:3: expected an expression, found ';'"));
  CHECK_THAT(run.err, has_text("b.thin:4:1: "));
  CHECK_THAT(run.out, has_text("1 test: 1 expectation met, 0 missed, 0 undecided, 4 bad inputs"));
}
