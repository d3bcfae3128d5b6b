#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {

TEST_CASE("convert writes a layout, and tells what it approximated") {
  const Scratch scratch;
  const std::string tower = source_path("tests/fixtures/layouts/rmf-tower.building.yaml");
  const Outcome outcome =
      run_cli({"convert", tower, "-o", "out.yaml", "--lift-time", "25", "--json"}, scratch.path());
  REQUIRE(outcome.status == 0);
  CHECK(nlohmann::json::parse(outcome.out)["arcs"] == 8);
  CHECK_THAT(outcome.err, ContainsSubstring("doors are taken to be open"));
  CHECK_THAT(contents_of(scratch / "out.yaml"),
             ContainsSubstring("{from: ground_4, to: upper_0, min_time: 25}"));
}

TEST_CASE("convert writes the layout of a scenario") {
  const Scratch scratch;
  scratch.write("s.yaml", "layout: {map: r.e, stations: ['2_0']}\nfleet: {buffer: 1}\n");
  const Outcome outcome =
      run_cli({"convert", "s.yaml", "--cell", "3", "-o", "out.yaml"}, scratch.path());
  CHECK_THAT(outcome.err, ContainsSubstring("stay in the scenario"));
  CHECK_THAT(contents_of(scratch / "out.yaml"), ContainsSubstring("x: 6, y: 0, station: true"));
}

TEST_CASE("convert replaces a file only when forced, and never its input") {
  const Scratch scratch;
  scratch.write("in.map", "r.e\n");
  scratch.write("out.yaml", "mine");
  CHECK(run_cli({"convert", "in.map", "-o", "out.yaml"}, scratch.path()).status == 2);
  CHECK(contents_of(scratch / "out.yaml") == "mine");
  CHECK(run_cli({"convert", "in.map", "-o", "./in.map", "--force"}, scratch.path()).status == 2);
  CHECK(contents_of(scratch / "in.map") == "r.e\n");
  CHECK(run_cli({"convert", "in.map", "-o", "out.yaml", "--force"}, scratch.path()).status == 0);
  CHECK_THAT(contents_of(scratch / "out.yaml"), ContainsSubstring("anchor: true"));
}

TEST_CASE("check and convert take a scenario that only extends another") {
  const Scratch scratch;
  scratch.write("base.yaml", "layout: {map: r.e}\nfleet: {buffer: 1}\n");
  scratch.write("s.yaml", "extends: base.yaml\n");
  CHECK(run_cli({"check", "s.yaml"}, scratch.path()).status == 0);
  CHECK_THAT(run_cli({"convert", "s.yaml", "-o", "out.yaml"}, scratch.path()).out,
             ContainsSubstring("from a scenario: 3 nodes, 4 arcs"));
}

TEST_CASE("check and convert blame a bad value on its own flag") {
  const Scratch scratch;
  scratch.write("s.yaml", "layout: {map: r.e}\nfleet: {buffer: 1}\n");
  scratch.write("in.map", "r.e\n");
  const std::string file = GENERATE("s.yaml", "in.map");
  for (const std::string flag : {"--buffer", "--cell"}) {
    CHECK_THAT(run_cli({"check", file, flag, "1e12"}, scratch.path()).err,
               ContainsSubstring(flag + ": "));
  }
  for (const std::string flag : {"--lift-time", "--cell"}) {
    CHECK_THAT(run_cli({"convert", file, flag, "1e12", "-o", "out"}, scratch.path()).err,
               ContainsSubstring(flag + ": "));
  }
}

}  // namespace anchorsim::test
