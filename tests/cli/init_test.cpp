#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {

TEST_CASE("init writes a scenario that runs, and does not write over it") {
  const Scratch scratch;
  REQUIRE(run_cli({"init"}, scratch.path()).status == 0);
  const Outcome run = run_cli({"run", "scenario.yaml", "--json"}, scratch.path());
  CHECK(run.status == 0);
  CHECK(run.err.empty());
  CHECK(nlohmann::json::parse(run.out)["share_turning"] > 0);
  CHECK_THAT(contents_of(scratch / "scenario.yaml"),
             ContainsSubstring("Replace them with your vehicle's own values") &&
                 ContainsSubstring("  acceleration: 0.5 "));
  const Outcome again = run_cli({"init"}, scratch.path());
  CHECK(again.status == 2);
  CHECK_THAT(again.err, ContainsSubstring("--force"));
}

TEST_CASE("init fits the fleet to a layout, whose path is from the scenario's folder") {
  const Scratch scratch;
  scratch.write("my: site.map", "type octile\nheight 1\nwidth 4\nmap\n....\n");
  std::filesystem::create_directory(scratch / "study");
  REQUIRE(run_cli({"init", "my: site.map", "-o", "study/s.yaml"}, scratch.path()).status == 0);
  CHECK_THAT(contents_of(scratch / "study/s.yaml"),
             ContainsSubstring("file: \"../my: site.map\"") && ContainsSubstring("count: 2\n"));
  CHECK(run_cli({"run", "study/s.yaml"}, scratch.path()).status == 0);
  CHECK(run_cli({"init", "my: site.map", "-o", "my: site.map", "--force"}, scratch.path()).status ==
        2);
}

TEST_CASE("init writes the schema") {
  const Scratch scratch;
  REQUIRE(run_cli({"init", "--schema"}, scratch.path()).status == 0);
  CHECK(contents_of(scratch / "scenario.schema.json") ==
        contents_of(source_path("framework/scenario/scenario.schema.json")));
}

}  // namespace anchorsim::test
