#include "tests/paper/figure.hpp"

using namespace thinair;
using namespace thinair::testing;

TEST_CASE("Section 1: r=x; y=r; has two maximal configurations, and only reading 0 is justified") {
  const Figure f("values: 0 1\ny=x;", R"(
    events: init = init, x0 = R x 0, x1 = R x 1, y0 = W y 0, y1 = W y 1
    order: init < x0 < y0, init < x1 < y1
    conflict: x0 ~ x1)");
  CHECK(maximal_configurations(f.es) == std::set{f("init x0 y0"), f("init x1 y1")});
  CHECK(f.allows("justified", "init x0 y0"));
  CHECK_FALSE(f.allows("justified", "init x1 y1"));
}

TEST_CASE("Sections 1 and 3: C0 and C1 of P1 are both justified, but only C0 is acyclic") {
  const Figure p1 = figure_p1();
  CHECK(p1.justifies("15", "13"));
  CHECK(p1.justifies("10", "11"));
  CHECK(p1.justifies("16", "14"));
  CHECK(p1.justifies("18", "12"));
  CHECK(p1.allows("justified", "10 11 13 15 17"));
  CHECK(p1.allows("justified", "10 12 14 16 18"));
  CHECK(p1.acyclic_step("", "10"));
  CHECK(p1.acyclic_step("10", "10 11"));
  CHECK(p1.acyclic_step("10", "10 13"));
  CHECK(p1.acyclic_step("10", "10 11 13 15 17"));
  CHECK_FALSE(p1.allows("acyclic", "10 12 14 16 18"));
}

TEST_CASE("Example 3.6: the opponent keeps C1 of P1 from being well-justified") {
  Figure p1 = figure_p1();
  CHECK(p1.last_moves("") == std::set{p1("10 11 13 15 17")});
  CHECK_FALSE(p1.ae_step("", "10 14 18"));
  CHECK_FALSE(p1.allows("well-justified", "10 12 14 16 18"));
}

TEST_CASE("Section 1: P2 reads both ones, as it does under SC with either thread reordered") {
  const std::string both_ones = "\nexists r1==1 && r2==1";
  CHECK(litmus_allows("sc", "y=1; r1=x; || r2=y; x=1;" + both_ones));
  CHECK(litmus_allows("sc", "r1=x; y=1; || x=1; r2=y;" + both_ones));
  CHECK(litmus_allows("well-justified", "(r1=x; y=1;) || (r2=y; x=1;)" + both_ones));
}

TEST_CASE("Example 3.5: the player wins P3 by securing 34 and then 32") {
  Figure p3 = figure_p3();
  CHECK(p3.last_moves("") == std::set{p3("30 31 33 35 37"), p3("30 31 34 35 38")});
  CHECK_FALSE(p3.can_include("acyclic", "32"));
  CHECK(p3.ae_step("", "30"));
  CHECK(p3.ae_step("30", "30 34 38"));
  CHECK(p3.ae_step("", "30 34 38"));
  CHECK_FALSE(p3.ae_step("", "30 32"));
  CHECK_FALSE(p3.ae_step("30", "30 32 34 36 38"));
  CHECK(p3.ae_step("30 34 38", "30 32 34 36 38"));
  CHECK(p3.allows("well-justified", "30 32 34 36 38"));
  CHECK_FALSE(p3.allows("well-justified-2016", "30 32 34 36 38"));
}

TEST_CASE("Example 3.5: play is the same when the write is conditional") {
  const std::string program = "values: 0 1 2\nr1=x; if(r1<2){y=1;} || r2=y; x=r2;\n";
  CHECK_FALSE(litmus_allows("acyclic", program + "exists r1!=0"));
  CHECK(litmus_allows("well-justified", program + "exists r1==1 && r2==1"));
}

TEST_CASE("Section 2: the running example has two largest configurations") {
  const Figure f("values: 0 1\nif (x==0) {y=1;}", R"(
    events: 0 = init, 1 = R x 0, 2 = W y 1, 3 = R x 1
    order: 0 < 1 < 2, 0 < 3
    conflict: 1 ~ 3, 2 ~ 3)");
  CHECK(f.es.cell(event(f.es, "3")) == f("1 3"));
  CHECK(maximal_configurations(f.es) == std::set{f("0 1 2"), f("0 3")});
  CHECK(fingerprint(structure("values: 0 1\nr=x; if(r==0){y=1; done} else {done}")) ==
        fingerprint(f.es));
}

TEST_CASE("Section 3: a write in conflict, a later write and a hidden write justify nothing") {
  const Figure f("values: 0 1\nif(y){x=0;} else {x=1;x=x;}", R"(
    events: init = init, y0 = R y 0, y1 = R y 1, other = W x 0, one = W x 1
    events: x0 = R x 0, x1 = R x 1, later = W x 0, again = W x 1
    order: init < y1 < other, init < y0 < one < {x0, x1}, x0 < later, x1 < again
    conflict: y0 ~ y1, x0 ~ x1)");
  const auto justifiers = [&](const char* read) { return f.es.justifiers(event(f.es, read)); };
  CHECK(justifiers("y0") == f("init"));
  CHECK(justifiers("y1").empty());
  CHECK(f.es.matching_writes(event(f.es, "x0")) == f("init other later"));
  CHECK(justifiers("x0").empty());
  CHECK(justifiers("x1") == f("one"));
}

TEST_CASE("Section 3: a read may have two justifiers in one configuration") {
  const Structure es = structure("values: 0\n(x=0; || r=x;)");
  CHECK(maximal_configurations(es).size() == 1);
  CHECK(es.justifiers(event(es, "R x 0")) == events(es, {"init", "W x 0"}));
}

TEST_CASE("Example 3.4: the moves of P4") {
  Figure p4("values: 0 1\ny=x; || x=1 || r=y;", R"(
    events: 40 = init, 41 = R x 0, 42 = R x 1, 43 = R y 0, 44 = R y 1
    events: 45 = W y 0, 46 = W y 1, 47 = W x 1
    order: 40 < {41, 42, 43, 44, 47}, 41 < 45, 42 < 46
    conflict: 41 ~ 42, 43 ~ 44)");
  CHECK(p4.acyclic_step("", "40 47"));
  CHECK(p4.acyclic_step("40 47", "40 47 41 45"));
  CHECK(p4.acyclic_step("40 47 41 45", "40 47 41 45 43"));
  CHECK(p4.acyclic_step("40 47", "40 47 42 46"));
  CHECK(p4.acyclic_step("40 47 42 46", "40 47 42 46 44"));
  CHECK_FALSE(p4.can_include("justified", "41 44"));

  CHECK(p4.ae_step("", "40 47"));
  CHECK(p4.ae_step("40 47", "40 47 42 46"));
  CHECK(p4.ae_step("40 47 42 46", "40 47 42 46 44"));
  CHECK(p4.ae_step("", "40 47 42 46"));
  CHECK_FALSE(p4.ae_step("", "40 44"));
  CHECK(p4.last_moves("40 41 43 45") == std::set{p4("40 41 43 45 47")});
  CHECK(p4.es.justifiers(event(p4.es, "42")) == p4("47"));  // the text has 42 for 47
}

TEST_CASE("Example 3.7: Sevcik's redundant read") {
  Figure f("values: 0 1\ny=x; || if(y){x=y;} else {x=1;}", R"(
    events: a = init, b = R x 0, c = R x 1, d = R y 0, e = R y 1, f = W y 0, g = W y 1, h = W x 1
    events: i = R y 0, j = R y 1, k = W x 0, l = W x 1
    order: a < {b, c, d, e}, b < f, c < g, d < h, e < i < k, e < j < l
    conflict: b ~ c, d ~ e, i ~ j)");
  CHECK(f.last_moves("") == std::set{f("a b f d h"), f("a c g d h")});
  CHECK(f.ae_step("", "a c g"));
  CHECK(f.ae_step("a c g", "a c g e"));
  CHECK(f.ae_step("a c g e", "a c g e i"));
  CHECK(f.ae_step("a c g e", "a c g e j"));
  CHECK_FALSE(f.can_include("justified", "a c e g i"));
  CHECK(f.allows("well-justified", "a c g e j l"));

  SECTION(
      "F10: an opponent that moves by AE-justification wins only if c must be justified again") {
    CHECK(f.allows("ae-opponent", "a c g e j l"));
    CHECK_FALSE(f.allows("ae-opponent-strict", "a c g e j l"));
    CHECK(f.allows("well-justified-opponent", "a c g e j l"));
  }
  SECTION("Section 9: the hierarchy starts with acyclic and well-justified") {
    CHECK_FALSE(f.allows("ae-level-0", "a c g e j l"));
    CHECK(f.allows("ae-level-0", "a c g d h"));
    CHECK(f.allows("ae-level-1", "a c g e j l"));
  }
}
