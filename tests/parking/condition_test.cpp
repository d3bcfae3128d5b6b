#include "anchorsim/planner/parking/anchor_condition.hpp"

#include "sites.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using namespace anchorsim::test;

namespace {

std::vector<Problem> problems_at(const Layout& layout, const std::vector<NodeId>& anchors,
                                 const std::vector<NodeId>& stations, double buffer,
                                 std::size_t vehicles = 1) {
  const std::vector<bool> open(layout.arcs.size(), true);
  return parking::anchor_problems(layout, open, shadow_map(layout, anchors, buffer), anchors,
                                  stations, vehicles);
}

std::vector<Problem> problems_as_marked(const Layout& layout, double buffer = 1,
                                        std::size_t vehicles = 1) {
  std::vector<NodeId> anchors;
  std::vector<NodeId> stations;
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    if (layout.nodes[i].anchor) anchors.push_back(id_at<NodeId>(i));
    if (layout.nodes[i].station) stations.push_back(id_at<NodeId>(i));
  }
  return problems_at(layout, anchors, stations, buffer, vehicles);
}

}  // namespace

TEST_CASE("adjacent anchors serve, although the paper's fourth assumption forbids them") {
  CHECK(problems_as_marked(floor_plan("aaa\ne.e"), 1, 3).empty());
}

TEST_CASE("a fleet that outnumbers its anchors breaks the second assumption") {
  const auto problems = problems_as_marked(floor_plan("aaa\ne.e"), 1, 4);
  REQUIRE(problems.size() == 1);
  CHECK_THAT(problems[0].message, ContainsSubstring("3 anchors for 4 vehicles (assumption 2"));
}

TEST_CASE("one anchor may stand in the corridor, or on a station") {
  const Layout layout = floor_plan("e.a.e");
  CHECK(problems_as_marked(layout).empty());
  const auto ends = nodes_named(layout, {"0_0", "4_0"});
  CHECK(problems_at(layout, {ends[0]}, ends, 1).empty());
}

TEST_CASE("an anchor in the corridor cuts a second one off from the far station") {
  const Layout layout = floor_plan("ae.a.e");
  const auto problems = problems_as_marked(layout);
  REQUIRE(problems.size() == 1);
  CHECK_THAT(problems[0].message,
             ContainsSubstring(R"(from anchor "0_0" to station "5_0": a vehicle parked at "3_0")"));
  CHECK_THAT(problems[0].message, ContainsSubstring("assumption 3"));
  CHECK(names_at(layout, problems[0].nodes) == Names{"0_0", "5_0", "3_0"});
}

TEST_CASE("two anchors may each block one of two ways between the stations") {
  CHECK(problems_as_marked(floor_plan(".a.\ne#e\n.a.")).empty());
}

TEST_CASE("an anchor directly behind another breaks the fourth assumption") {
  const auto problems = problems_as_marked(floor_plan("aaee"));
  REQUIRE(problems.size() == 1);
  CHECK_THAT(problems[0].message, ContainsSubstring(R"(parked at "1_0" blocks it (assumption 4)"));
}

TEST_CASE("anchors exactly a buffer apart serve, and nearer ones are named once") {
  const Layout layout = floor_plan("aa\n..\nee");
  CHECK(problems_as_marked(layout, 1).empty());
  const auto problems = problems_as_marked(layout, 1.01);
  REQUIRE(problems.size() == 1);
  CHECK_THAT(problems[0].message,
             ContainsSubstring(R"("0_0" lies within the buffer of anchor "1_0", 1 m away)"));
}

TEST_CASE("a station in a shadow breaks the fifth assumption") {
  const auto problems = problems_as_marked(floor_plan("ae...e..a"), 1.5);
  REQUIRE(problems.size() == 1);
  CHECK_THAT(problems[0].message, ContainsSubstring(R"(station "1_0" lies within the buffer)"));
  CHECK_THAT(problems[0].message, ContainsSubstring("assumption 5"));
}

TEST_CASE("a station with no way back breaks the first assumption") {
  const auto problems = problems_as_marked(floor_plan("ae>e"));
  REQUIRE(problems.size() == 1);
  CHECK_THAT(problems[0].message,
             ContainsSubstring(R"(from station "3_0" back to anchor "0_0" (assumption 1)"));
}

TEST_CASE("a vehicle parked in an exclusive zone blocks all of it") {
  Layout layout = floor_plan("ae.e.a");
  layout.zones.push_back({"Hall", nodes_named(layout, {"3_0", "5_0"}), {}});
  const auto problems = problems_as_marked(layout);
  REQUIRE_FALSE(problems.empty());
  CHECK_THAT(problems[0].message, ContainsSubstring(R"(exclusive zone "Hall" with anchor "5_0")"));
}

TEST_CASE("hundreds of faults make a handful of problems") {
  const auto problems = problems_as_marked(floor_plan(std::string(300, 'a') + "ee"));
  REQUIRE(problems.size() == 6);
  CHECK(problems.back().nodes.size() == 294);
}

TEST_CASE("the check agrees with brute force on tangled layouts") {
  std::size_t held_with_several = 0;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    Random random(seed, "condition");
    const Layout layout = tangled_layout(random);
    const auto anchors = some_nodes(layout, random, 4);
    const auto stations = some_nodes(layout, random, 3);
    const double buffer = 0.05 + random.uniform();
    const bool holds = holds_by_brute_force(layout, buffer, anchors, stations);
    CAPTURE(seed);
    REQUIRE(problems_at(layout, anchors, stations, buffer).empty() == holds);
    held_with_several += holds && anchors.size() > 1 ? 1 : 0;
  }
  CHECK(held_with_several > 100);
}
