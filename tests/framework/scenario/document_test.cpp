#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {
namespace {

std::string rule_with(const std::string& planner, const std::vector<std::string>& settings) {
  const RuleChoice rule =
      load_text(line_scenario + "planner: " + planner, settings).planner.assignment;
  std::string text = rule.name;
  for (const auto& [key, value] : rule.parameters)
    text.append(" ").append(key).append("=").append(value);
  return text;
}

}  // namespace

TEST_CASE("an override reaches any key, and may be a list or a map") {
  const Scenario scenario =
      load_text(line_scenario,
                {"fleet.speed = 2", "fleet.count=null", "fleet.start=[P2]", "layout.nodes[3].x=5",
                 "planner={subdivide: 3}", "planner.subdivide.max_length=2"});
  CHECK(scenario.fleet.speed == 2);
  CHECK(scenario.fleet.count == 1);
  CHECK(scenario.site.layout.nodes[3].x == 5);
  CHECK(scenario.planner.subdivide == 1);
  CHECK(scenario.planner.max_piece == 2);
}

TEST_CASE(
    "an override of a rule's parameter keeps the rule, and one of its name drops the parameters") {
  const std::string patience = "planner.assignment.patience=60";
  CHECK(rule_with("{}", {patience}) == "matching patience=60");
  CHECK(rule_with("{preset: paper}", {patience}) == "random patience=60");
  CHECK(rule_with("{assignment: mine}", {patience}) == "mine patience=60");
  CHECK(rule_with("{assignment: {name: mine, a: 1}}", {patience}) == "mine a=1 patience=60");
  CHECK(rule_with("{assignment: {name: mine, a: 1}}", {"planner.assignment.name=other"}) ==
        "other");
  CHECK(rule_with("{assignment: {name: mine, a: 1}}", {"planner.assignment=other"}) == "other");
}

TEST_CASE("an override that gives another source replaces the file's") {
  const Scenario scenario =
      load_text(line_scenario, {"layout.grid.size=3", "demands.file=it's #1: a.csv"},
                {{"it's #1: a.csv", "time,from,to\n0,1_1,2_2"}});
  CHECK(demands_in(scenario) == "d1@0 1_1>2_2");
}

TEST_CASE("a faulty override is named in the message") {
  const auto refusal = [](const std::string& setting) {
    return refusal_of_text(line_scenario, {setting});
  };
  CHECK(refusal("fleet.cuont=2") ==
        R"(--set fleet.cuont: unknown key "cuont" in "fleet"; did you mean "count"?)");
  CHECK(refusal("flet.count=2") ==
        R"(--set flet.count: unknown key "flet"; did you mean "fleet"?)");
  CHECK(refusal("fleet.count") ==
        "--set fleet.count: write a key and a value, as in fleet.count=8");
  CHECK_THAT(refusal("fleet.count="), ContainsSubstring("the value is missing"));
  CHECK_THAT(refusal("fleet.count.x=1"), ContainsSubstring(R"("count" is a single value)"));
  CHECK_THAT(refusal("layout.nodes.5.x=1"), ContainsSubstring(R"(has no item "5")"));
  CHECK_THAT(refusal("fleet.start=[A"), ContainsSubstring("--set fleet.start: not valid YAML"));
}

TEST_CASE("a scenario extends another: maps merge, edits add up, and paths stay with their files") {
  const Scratch scratch;
  std::filesystem::create_directory(scratch / "base");
  scratch.write("base/site.map", "type octile\nheight 2\nwidth 4\nmap\n....\n....\n");
  scratch.write("base/o.csv", "time,from,to\n0,0_0,3_0");
  scratch.write("base/b.yaml", R"(
layout: {file: site.map, edits: [{add_anchor: 0_1}]}
fleet: {count: 2, speed: 3, load_time: 9, buffer: 1}
demands: {file: o.csv}
planner: {assignment: mine})");
  const std::filesystem::path file = scratch.write("s.yaml", R"(
extends: base/b.yaml
layout: {edits: [{add_anchor: 3_1}]}
fleet: {speed: 2, load_time: null}
planner: {assignment: {a: 1}})");
  ScenarioLoader loader(file);
  loader.read_files({});
  CHECK(loader.files().size() == 4);

  const Scenario scenario =
      GENERATE(0, 1) == 0 ? load(file) : ScenarioLoader("elsewhere/s.yaml", loader.files()).load();
  CHECK(demands_in(scenario) == "d1@0 0_0>3_0");
  CHECK(ids_in(scenario, scenario.site.anchors) == "0_1 3_1");
  CHECK(scenario.fleet.speed == 2);
  CHECK(scenario.fleet.load_time == Time());
  CHECK(scenario.planner.assignment.name == "mine");
  CHECK(scenario.planner.assignment.parameters.at("a") == "1");
}

TEST_CASE("a fault in an extended scenario names that file, and a circle is refused") {
  CHECK_THAT(refusal_of_text("extends: b.yaml", {}, {{"b.yaml", line_scenario + "seed: x"}}),
             ContainsSubstring("b.yaml:15: "));
  CHECK_THAT(refusal_of_text("extends: b.yaml", {}, {{"b.yaml", "extends: s.yaml"}}),
             ContainsSubstring("in a circle"));
}

}  // namespace anchorsim::test
