// Vehicles with an outline and a front, between walls: from the scenario to the log and `check`.
#include <set>

#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

// Two tracks, 1.6 m apart, which two trucks drive in opposite directions.
constexpr std::string_view two_tracks = R"(
layout:
  nodes:
    - {id: P, x: -4, y: 0, anchor: true}
    - {id: A, x: 0, y: 0}
    - {id: B, x: 40, y: 0}
    - {id: Q, x: 44, y: 1.6, anchor: true}
    - {id: C, x: 40, y: 1.6}
    - {id: D, x: 0, y: 1.6}
  edges: [{from: P, to: A}, {from: Q, to: C}, {from: A, to: B}, {from: C, to: D}]
fleet: {footprint: {length: 2.9, width: 1.1, clearance: 0.2}, start: [P, Q]}
demands: {list: [{pickup: A, dropoff: B}, {pickup: C, dropoff: D}]}
)";

// P --8-- J --30-- K
//         |4       |4
//         A        B
constexpr std::string_view two_spurs = R"(
layout:
  nodes:
    - {id: P, x: -8, y: 0, anchor: true}
    - {id: J, x: 0, y: 0}
    - {id: K, x: 30, y: 0}
    - {id: A, x: 0, y: -4, heading: 270, no_turn: true}
    - {id: B, x: 30, y: -4, heading: 270, no_turn: true}
  edges: [{from: P, to: J}, {from: J, to: A}, {from: J, to: K}, {from: K, to: B}]
fleet: {footprint: {length: 3, width: 1, front: 2}, speed: 2, speed_reverse: 0.5, turn_speed: 45}
demands: {list: [{pickup: A, dropoff: B}]}
)";

class ShapedSite {
 public:
  explicit ShapedSite(std::string_view text) { folder.write("site.yaml", text); }

  Outcome command(std::vector<std::string> words, const std::vector<std::string>& settings = {}) {
    for (const std::string& setting : settings) words.insert(words.end(), {"--set", setting});
    return run_cli(words, folder.path());
  }
  /// The run is logged as run.db, and verified from there.
  double last_delivery(const std::vector<std::string>& settings = {}) {
    const Outcome run = command({"run", "site.yaml", "-o", "run.db", "--force"}, settings);
    INFO(run.err);
    REQUIRE(run.status == 0);
    CHECK(command({"verify", "run.db"}).status == 0);
    return std::stod(query("SELECT max(delivered) FROM demands"));
  }
  std::string query(const std::string& sql) const { return sql_result(folder / "run.db", sql); }
  /// The kinds of violation in a timetable.
  std::set<std::string> faults_in(const std::string& rows,
                                  const std::vector<std::string>& settings = {}) {
    folder.write("plan.csv", "vehicle,time,x,y,heading\n" + rows);
    const Outcome verdict =
        command({"verify", "plan.csv", "--scenario", "site.yaml", "--json"}, settings);
    INFO(verdict.err);
    const nlohmann::json found = nlohmann::json::parse(verdict.out)["violations"];
    std::set<std::string> kinds;
    for (const nlohmann::json& each : found) kinds.insert(each["kind"]);
    return kinds;
  }

  Scratch folder;
};

auto near_to(double seconds) { return Approx(seconds).margin(0.05); }

using Kinds = std::set<std::string>;

}  // namespace

TEST_CASE("two long trucks pass on tracks that are wider than they are") {
  ShapedSite site(two_tracks);
  CHECK(site.last_delivery() == near_to(4 + 40));
}

TEST_CASE("a truck enters a station front first, and backs out at its reverse speed") {
  ShapedSite site(two_spurs);
  // To J, turn, in, back out, turn, to K, turn, in.
  CHECK(site.last_delivery() == near_to(4 + 2 + 2 + 8 + 2 + 15 + 2 + 2));
  CHECK(site.query("SELECT DISTINCT heading FROM waypoints WHERE node IN ('A', 'B')") == "270.0\n");
  CHECK(site.last_delivery({"fleet.speed_reverse=2"}) == near_to(31));
  CHECK(site.last_delivery({"layout.nodes.3.x=0.003"}) == near_to(37));  // As a survey has it.
}

TEST_CASE("a truck that cannot reverse is not sent where it could not get out") {
  ShapedSite site(two_spurs);
  const Outcome check = site.command({"check", "site.yaml"}, {"fleet.speed_reverse=null"});
  CHECK_THAT(check.out, ContainsSubstring("the turns that they can make"));
  CHECK_THAT(check.out,
             ContainsSubstring("1 demand would be rejected") || ContainsSubstring("does not hold"));
}

TEST_CASE("a tugger that cannot turn round goes round the ring") {
  ShapedSite site(R"(
layout:
  nodes: [{id: W, x: 0, y: 0}, {id: A, x: 5, y: 0}, {id: E, x: 20, y: 0}, {id: F, x: 20, y: 10},
          {id: P, x: 0, y: 10, anchor: true}]
  edges: [{from: W, to: A}, {from: A, to: E}, {from: E, to: F}, {from: F, to: P}, {from: P, to: W}]
fleet: {buffer: 1, turn_speed: 90, max_turn: 90, start: [W]}
demands: {list: [{pickup: A, dropoff: E}, {pickup: A, dropoff: E}]}
)");
  CHECK(site.last_delivery() == near_to(20 + 60 + 4));
  CHECK(site.last_delivery({"fleet.max_turn=180"}) == near_to(20 + 2 * (15 + 2)));
}

TEST_CASE("nobody steps aside into a node that is entered only for work") {
  ShapedSite site(R"(
layout:
  nodes: [{id: P, x: 0, y: 0, anchor: true}, {id: A, x: 4, y: 0}, {id: K, x: 20, y: 0}, {id: B, x: 30, y: 0},
          {id: Q, x: 34, y: 0, anchor: true}, {id: P2, x: 4, y: 3, anchor: true},
          {id: Q2, x: 30, y: 3, anchor: true}, {id: S, x: 20, y: 2, no_through: true}]
  edges: [{from: P, to: A}, {from: A, to: K}, {from: K, to: B}, {from: B, to: Q}, {from: K, to: S},
          {from: A, to: P2}, {from: B, to: Q2}]
fleet: {buffer: 1, start: [P, Q]}
demands:
  list: [{pickup: A, dropoff: B, vehicle: v1}, {pickup: B, dropoff: A, vehicle: v2},
         {pickup: S, dropoff: A, release: 200}]
)");
  const std::string first_visit = "SELECT min(time) FROM waypoints WHERE node = 'S'";
  site.last_delivery();
  CHECK(std::stod(site.query(first_visit)) > 200);
  site.last_delivery({"layout.nodes.7.no_through=false"});
  CHECK(std::stod(site.query(first_visit)) < 60);
}

TEST_CASE("check says where a truck does not fit, and by how much") {
  ShapedSite site(two_spurs);
  const auto misfits = [&](const std::string& points) {
    const Outcome check =
        site.command({"check", "site.yaml", "--json"}, {"layout.walls=[{points: " + points + "}]"});
    return nlohmann::json::parse(check.out)["misfits"];
  };
  CHECK(misfits("[[10, 0.51], [20, 0.51]]").empty());

  const nlohmann::json lane = misfits("[[10, 0.4], [20, 0.4]]");
  REQUIRE(lane.size() == 1);
  CHECK(lane[0]["nodes"] == nlohmann::json{"J", "K"});
  CHECK(lane[0]["overlap"].get<double>() == Approx(0.1).margin(0.002));

  // A front corner is 2.06 m from the point that the truck turns about.
  const nlohmann::json turn = misfits("[[25, 1.9], [35, 1.9]]");
  REQUIRE(turn.size() == 1);
  CHECK(turn[0]["kind"] == "turn");
  CHECK(turn[0]["nodes"] == nlohmann::json{"K"});
}

TEST_CASE("a footprint that is no simple shape, or that no lane admits, is refused") {
  ShapedSite site(two_spurs);
  const auto run_with = [&](const std::string& setting) {
    return site.command({"run", "site.yaml"}, {setting});
  };
  check_refusal(run_with("fleet.footprint={points: [[0, 0], [1, 1], [1, 0], [0, 1]]}"),
                "sides that cross");
  check_refusal(run_with("fleet.footprint={length: 2, radius: 1}"), "give one of the three");
  check_refusal(
      run_with("layout.walls=[{points: [[-9, -5], [31, -5], [31, 1], [-9, 1]], solid: true}]"),
      "no lane admits the footprint");
}

TEST_CASE("no vehicle is parked in a wall, though it would never have to move") {
  ShapedSite site(two_tracks);
  const Outcome check =
      site.command({"check", "site.yaml"}, {"layout.walls=[{points: [[-4, -1], [-4, 0.3]]}]",
                                            "layout.anchors=[P, Q]", "layout.stations=[P, C, D]"});
  CHECK(check.status == 1);
}

TEST_CASE("verify holds a timetable to outlines, walls and headings") {
  ShapedSite site(two_tracks);
  const std::string passing = "v1,0,0,0,0\nv1,40,40,0,0\nv2,0,40,1.6,180\nv2,40,0,1.6,180\n";
  CHECK(site.faults_in(passing).empty());
  CHECK(site.faults_in(passing, {"fleet.footprint.width=1.41"}) == Kinds{"separation"});
  CHECK(site.faults_in(passing, {"layout.walls=[{points: [[9, -0.54], [9, -3]]}]"}) ==
        Kinds{"wall"});
  CHECK(site.faults_in("v1,0,0,0,180\nv1,40,40,0,180\n") == Kinds{"heading"});
  CHECK(site.faults_in("v1,0,0,0,180\nv1,40,40,0,180\n", {"fleet.reverse=true"}).empty());
  site.folder.write("radians.csv",
                    "vehicle,time,x,y,heading (rad)\nv1,0,40,0,3.14159\nv1,40,0,0,3.14159\n");
  CHECK(run_cli({"verify", "radians.csv", "--scenario", "site.yaml"}, site.folder.path()).status ==
        0);
  // Both ends of the half turn are clear of v2, but not the way between.
  CHECK(site.faults_in("v1,0,0,0,0\nv1,9,0,0,180\nv2,0,0,1.6,0\nv2,9,0,1.6,0\n") ==
        Kinds{"separation"});
}

TEST_CASE("a run with outlines can be exported, verified again with its slack, and explained") {
  ShapedSite site(two_spurs);
  const std::vector<std::string> two{
      "layout.edits=[{add_node: {id: Q, x: 38, y: 0, anchor: true}}, {add_lane: {from: K, to: Q}}]",
      "fleet.count=2", "demands={generate: {count: 12}}", "layout.stations=[A, B]"};
  site.last_delivery(two);
  REQUIRE(site.command({"export", "run.db", "--timetable", "plan.csv"}).status == 0);
  const Outcome verdict =
      site.command({"verify", "plan.csv", "--scenario", "site.yaml", "--slack"}, two);
  CHECK(verdict.status == 0);
  CHECK_THAT(verdict.out, ContainsSubstring("Slack"));
  CHECK(json_result({"run", "site.yaml", "--set", two[0], "--set", two[1], "--set", two[2], "--set",
                     two[3]},
                    site.folder.path())["share_unexplained"] < 0.02);
}

}  // namespace anchorsim::test
