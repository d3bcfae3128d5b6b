#include <algorithm>

#include "anchorsim/framework/store/audit.hpp"
#include "anchorsim/framework/store/export.hpp"
#include "anchorsim/framework/store/run_writer.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

/// The rows as `export` gives them, with a space after each.
std::string exported_rows(RunReader& run, std::string_view name) {
  std::string rows;
  for (const RunView& view : derived_run_views()) {
    if (view.name == name) rows = view_csv(run, view);
  }
  std::erase(rows, '\r');
  std::replace(rows.begin(), rows.end(), '\n', ' ');
  return rows.substr(rows.find(' ') + 1);
}

struct ViewedRun : SmallRun {
  Scratch scratch;

  RunReader save() const {
    const Scenario scenario{.site = site, .fleet = fleet, .demands = demands};
    RunWriter writer(scenario, scratch / "run.db", true);
    for (std::size_t i = 0; i < timetable.size(); ++i)
      writer.add(id_at<VehicleId>(i), timetable[i]);
    writer.end_log({});
    writer.finish({});
    return RunReader(scratch / "run.db");
  }
  std::string rows(std::string_view name) const {
    RunReader run = save();
    return exported_rows(run, name);
  }
  Waypoint after(Doing doing, double seconds, NodeId node) const {
    Waypoint waypoint = at(seconds, node);
    waypoint.doing = doing;
    return waypoint;
  }
  void drive_alone(TimePath path) {
    fleet.count = 1;
    timetable = {std::move(path)};
  }
};

}  // namespace

TEST_CASE_METHOD(ViewedRun,
                 "a log keeps curves, no-wait nodes, slots and what vehicles were doing") {
  site.layout.arcs[3].via = {{7, 0.5}, {3, 0.25}};
  site.layout.nodes[index_of(b)].no_wait = true;
  site.slots = {d, p1};
  fleet.turn_speed = 45;
  timetable[0][6].doing = Doing::turning;
  timetable[0][7].doing = Doing::making_way;
  timetable[1][1].doing = Doing::held;
  RunReader run = save();
  const Site& back = run.scenario().site;
  CHECK(back.layout.arcs[3].via == site.layout.arcs[3].via);
  CHECK(back.layout.arcs[2].via.empty());
  CHECK(back.layout[b].no_wait);
  CHECK_FALSE(back.layout[a].no_wait);
  CHECK(back.slots == site.slots);
  CHECK(run.scenario().fleet.turn_speed == 45);
  CHECK(run.path(VehicleId{0})[5].doing == Doing::unsaid);
  CHECK(run.path(VehicleId{0})[6].doing == Doing::turning);
  CHECK(run.path(VehicleId{0})[7].doing == Doing::making_way);
  CHECK(run.path(VehicleId{1})[1].doing == Doing::held);
  CHECK(run.intact());
}

TEST_CASE_METHOD(ViewedRun, "a log keeps classes, chargers, barred lanes, groups and the drawing") {
  Layout& layout = site.layout;
  Fleet fork{.count = 1, .buffer = 3, .name = "fork"};
  Fleet cart{.count = 1, .speed = 2, .battery = Battery{10, 300, 20, 900, 0.5}, .name = "it's"};
  fleet = fleet_of({fork, cart});
  layout.nodes[index_of(p2)].charger = true;
  layout.arcs[8].only = {"fork", "it's"};
  layout.groups = {{"In", {b, a}}, {"Out", {c, d}}};
  layout.walls = {{{}, {{0, 1}, {2, 3}, {4, 1}}, true}, {{}, {{5, 5}, {6, 6}}}};
  const std::string picture("\x89PNG\0\xff\xfe", 7);
  layout.floor_plans = {{{}, "image/png", std::make_shared<std::string>(picture), {-1, -2}, 30, 9}};
  demands[0] = {.id = "first",
                .pickup = b,
                .dropoff = c,
                .vehicle_class = ClassId{0},
                .pickup_group = GroupId{0},
                .dropoff_group = GroupId{1}};
  timetable[1][1].doing = Doing::charging;

  RunReader run = save();
  CHECK(run.intact());
  const Scenario& back = run.scenario();
  CHECK(back.fleet.of(VehicleId{1}).speed == 2);
  CHECK(back.fleet.of(VehicleId{1}).battery.value().standing == 20);
  CHECK_FALSE(back.fleet.of(VehicleId{0}).battery);
  const Layout& drawn = back.site.layout;
  CHECK(drawn[p2].charger);
  CHECK_FALSE(drawn[p1].charger);
  CHECK(drawn.arcs[8].only == layout.arcs[8].only);
  CHECK(drawn.groups.at(1).name == "Out");
  CHECK(drawn.groups.at(1).nodes == layout.groups[1].nodes);
  CHECK(drawn.walls.at(0).solid);
  CHECK(drawn.walls.at(1).points == layout.walls[1].points);
  CHECK(*drawn.floor_plans.at(0).bytes == picture);
  CHECK(drawn.floor_plans.at(0).corner == Arc::Point{-1, -2});
  CHECK(drawn.floor_plans.at(0).height == 9);
  CHECK(back.demands[0].vehicle_class == ClassId{0});
  CHECK(back.demands[0].dropoff_group == GroupId{1});
  CHECK_FALSE(back.demands[1].pickup_group);
  CHECK(exported_rows(run, "vehicles") == "v1,fork,3 v2,it's,1 ");
  CHECK_THAT(exported_rows(run, "stands"), ContainsSubstring("v2,0,5,charging "));
  // Its charges were never logged.
  CHECK_THAT(describe(audit(run).verdict.violations), ContainsSubstring("v2 has no charge logged"));

  Statement used = Database(scratch / "run.db", Database::Access::read)
                       .prepare("SELECT pickup || dropoff FROM demands WHERE id = 'first'");
  REQUIRE(used.next());
  CHECK(used.text(0) == "AD");
}

TEST_CASE_METHOD(ViewedRun, "the stands give each time that a vehicle stood, up to the makespan") {
  CHECK(rows("stands") ==
        "v1,2,4,loading v1,19,22,unloading v1,22,30,traffic "
        "v2,0,5,idle v2,7,9,loading v2,19,22,unloading v2,34,47,idle ");
  CHECK(rows("vehicles") == "v1,default,1 v2,default,1 ");

  site.slots = {d};
  timetable[0].insert(timetable[0].begin() + 6, at(26, d));
  timetable[0][7].doing = Doing::turning;
  timetable[1][1].doing = Doing::held;
  timetable[1].insert(timetable[1].begin() + 1, {at(1, p2), after(Doing::held, 2, p2)});
  CHECK(rows("stands") ==
        "v1,2,4,loading v1,19,22,unloading v1,22,26,idle v1,26,30,turning "
        "v2,0,1,idle v2,1,5,traffic v2,7,9,loading v2,19,22,unloading v2,34,47,idle ");

  // The file's own view says the same, and so do the metrics.
  Statement sums = Database(scratch / "run.db", Database::Access::read)
                       .prepare("SELECT sum(end - start) FROM stands WHERE reason = ?");
  RunReader run = save();
  const Metrics metrics = audit(run).metrics;
  for (const auto& [reason, occupation] : {std::pair("idle", Occupation::parked),
                                           {"traffic", Occupation::held},
                                           {"turning", Occupation::turning}}) {
    REQUIRE(sums.with(reason).next());
    CHECK(sums.real(0) == Approx(2 * 47 * metrics.share[index_of(occupation)]));
  }
}

TEST_CASE_METHOD(ViewedRun, "a wait with a load is traffic, even at an anchor") {
  drive_alone({at(0, a), at(2, a, Event::picked_up, first), at(4, p1), at(9, p1), at(11, a),
               at(14, a, Event::delivered, first), at(16, p1), at(20, p1), at(22, a)});
  CHECK(rows("stands") == "v1,0,2,loading v1,4,9,traffic v1,11,14,unloading v1,16,20,idle ");
}

TEST_CASE_METHOD(ViewedRun,
                 "an ideal vehicle turns at once as it leaves, and one that stays faces +x") {
  timetable[1].resize(1);
  CHECK(rows("headings") ==
        "v1,0,-90 v1,4,-90 v1,4,0 v1,14,0 v1,14,90 v1,30,90 v1,30,270 v1,35,270 v1,35,180 "
        "v1,45,180 v1,45,90 v1,47,90 v2,0,0 ");
}

TEST_CASE_METHOD(ViewedRun, "a heading changes evenly during a turn, and by the short way") {
  fleet.turn_speed = 45;
  drive_alone({at(0, b), at(10, a), at(15, a), after(Doing::turning, 17, a), at(19, p1),
               after(Doing::turning, 23, p1), at(25, a), after(Doing::turning, 27, a), at(37, b)});
  CHECK(rows("headings") ==
        "v1,0,180 v1,15,180 v1,17,90 v1,19,90 v1,23,270 v1,25,270 v1,27,360 v1,37,360 ");
}

TEST_CASE_METHOD(ViewedRun, "a vehicle that may reverse keeps its heading as it backs out") {
  fleet.turn_speed = 45;
  fleet.reverse = true;
  drive_alone({at(0, a), at(10, b), after(Doing::turning, 12, b), at(17, d), at(22, b),
               after(Doing::turning, 24, b), at(34, c)});
  CHECK(rows("headings") == "v1,0,0 v1,10,0 v1,12,90 v1,22,90 v1,24,180 v1,34,180 ");

  // From +x to 135 degrees is a turn of 45 the other way, and then it drives backwards.
  drive_alone({at(0, a), at(10, b), after(Doing::turning, 11, b), {Time(13'000), 9, 1}});
  CHECK(rows("headings") == "v1,0,0 v1,10,0 v1,11,-45 v1,13,-45 ");
}

TEST_CASE_METHOD(ViewedRun, "a lift and a lane of no length keep the heading, and are no stand") {
  site.layout.levels = {"ground", "loft"};
  site.layout.nodes[index_of(c)] = {"C", 10, 0};
  site.layout.nodes[index_of(d)].level = LevelId{1};
  drive_alone({at(0, a), at(10, b), at(11, c), at(30, d)});
  CHECK(rows("headings") == "v1,0,0 v1,30,0 ");
  CHECK(rows("stands").empty());
}

TEST_CASE("a run database of format 1 gives the newer views too, and is not changed") {
  const std::filesystem::path file = source_path("tests/fixtures/runs/format-1.db");
  const std::string before = contents_of(file);
  RunReader run(file);
  CHECK(exported_rows(run, "vehicles") == "v1,default,1 v2,default,1 ");
  CHECK(exported_rows(run, "stands") ==
        "v1,34,37,unloading v1,71,108.237,idle v2,14,37.237,traffic v2,71.237,74.237,unloading ");
  CHECK(exported_rows(run, "headings").starts_with("v1,0,-90 "));
  CHECK(exported_rows(run, "charges").empty());
  CHECK_FALSE(run.cabins_travel());
  CHECK(run.intact());
  CHECK((contents_of(file) == before));
}

TEST_CASE("a run database of format 2 still opens, whole and sound") {
  RunReader run(source_path("tests/fixtures/runs/format-2.db"));
  const Audit result = audit(run);
  CHECK(describe(result.verdict.violations).empty());
  CHECK(result.metrics.delivered == 2);
  const Scenario& scenario = run.scenario();
  CHECK(scenario.fleet.acceleration == 0.5);
  CHECK(scenario.site.layout.nodes.at(3).no_wait);
  CHECK(scenario.site.layout.arcs.back().via.size() == 5);
  CHECK_THAT(exported_rows(run, "stands"),
             ContainsSubstring("v2,0,6,idle v2,12,14,turning v2,26,36,loading v2,36,40,turning ") &&
                 ContainsSubstring("v1,18,34.84,traffic "));
  CHECK_THAT(exported_rows(run, "headings"),
             ContainsSubstring("v2,0,90 v2,12,90 v2,14,180 v2,36,180 v2,40,360 "));
}

TEST_CASE("a run database of format 2 with classes and batteries still opens, whole and sound") {
  RunReader run(source_path("tests/fixtures/runs/format-2-mixed.db"));
  const Audit result = audit(run);
  CHECK(describe(result.verdict.violations).empty());
  CHECK(result.metrics.classes.at(1).delivered == 1);
  CHECK(run.cabins_travel());
  CHECK(run.scenario().planner.charging.name == "opportunity");
  CHECK(run.scenario().planner.charging.parameters.at("low") == "0.25");
  CHECK(exported_rows(run, "vehicles") == "v1,fork,3 v2,cart,1 ");
  CHECK(exported_rows(run, "charges").starts_with("v2,0,0.5 v2,20,1 "));
  CHECK_THAT(exported_rows(run, "stands"), ContainsSubstring("v2,0,20,charging v2,20,30,idle "));
}

}  // namespace anchorsim::test
