#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "anchorsim/framework/store/audit.hpp"
#include "anchorsim/framework/store/export.hpp"
#include "anchorsim/framework/store/run_writer.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/random.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

struct LoggedRun : SmallRun {
  Scratch scratch;
  std::filesystem::path file = scratch / "run.db";
  Scenario scenario{.name = "small.yaml", .site = site, .fleet = fleet, .demands = demands};

  RunReader log(RunWriter writer) const {
    // A waypoint at a time and by turns, as vehicles report.
    for (std::size_t at = 0; at < std::max(timetable[0].size(), timetable[1].size()); ++at) {
      for (std::size_t i = 2; i-- > 0;) {
        if (at < timetable[i].size()) writer.add(id_at<VehicleId>(i), {&timetable[i][at], 1});
      }
    }
    writer.end_log({});
    return writer.finish({});
  }
  void save() const { log(RunWriter(scenario, file, true)); }
  void edit(const std::string& sql) const { Database(file, Database::Access::write).execute(sql); }

  /// Each row's one column, with a space after it.
  std::string select(const std::string& sql) const {
    Statement query = Database(file, Database::Access::read).prepare(sql);
    std::string rows;
    while (query.next()) rows += query.text(0) + ' ';
    return rows;
  }
  std::string faults() const {
    RunReader run(file);
    return describe(audit(run).verdict.violations);
  }
  std::string refusal() const {
    try {
      return "accepted " + faults();
    } catch (const InputError& error) {
      return error.what();
    }
  }
  std::ptrdiff_t files_in_folder() const {
    return std::distance(std::filesystem::directory_iterator(scratch.path()), {});
  }

  /// Sends v2 between P2 and C, for far more waypoints than a page or a batch holds.
  void lengthen(int trips) {
    for (int trip = 0; trip < trips; ++trip) {
      timetable[1].push_back(at(36 + 4 * trip, c));
      timetable[1].push_back(at(38 + 4 * trip, p2));
    }
  }
};

/// Runs `work` in a process of its own, and returns its wait status.
template <class Work>
int in_child_process(const Work& work) {
  const pid_t child = fork();
  if (child == 0) _exit(work());
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

}  // namespace

TEST_CASE_METHOD(LoggedRun, "a log gives back its scenario and its paths, kept or not") {
  Layout& layout = scenario.site.layout;
  layout.nodes[0].id = "'); DROP TABLE log_node; --";
  layout.nodes[0].anchor = true;
  layout.arcs[0] = {p1, a, 1.5, 3.0, Time(1500)};
  layout.zones = {{"spur", {d}, {ArcId{8}, ArcId{9}}}};
  layout.aliases = {{"Dock", d}};
  scenario.seed = 77;
  scenario.origin = "2024-03-01 06:00:00";
  scenario.warnings = {"a curve was straightened"};
  scenario.demands[0] = {"first", Time(0), a, d, 2.5, Time(30'000), VehicleId{0}};
  scenario.rejected = {{{"third", Time(1000), a, b}, "no way back"}};
  timetable[0].insert(timetable[0].begin() + 3, {Time(9000), 5, 0});
  lengthen(1000);

  const bool kept = GENERATE(false, true);
  if (kept) save();
  RunReader run = kept ? RunReader(file) : log(RunWriter(scenario));
  const Scenario& back = run.scenario();
  CHECK(back.name == "small.yaml");
  CHECK(back.seed == 77);
  CHECK(back.origin == scenario.origin);
  CHECK(back.warnings == scenario.warnings);
  CHECK(back.fleet.unload_time == Time(3000));
  CHECK(back.site.anchors == site.anchors);
  CHECK(back.site.stations == site.stations);
  CHECK(back.site.layout.nodes[0].id == layout.nodes[0].id);
  CHECK(back.site.layout.nodes[0].anchor);
  CHECK(back.site.layout.arcs[0].max_speed == 3);
  CHECK(back.site.layout.arcs[0].min_time == Time(1500));
  CHECK(back.site.layout.zones.at(0).arcs == layout.zones[0].arcs);
  CHECK(back.site.layout.aliases.at(0).node == d);
  CHECK(back.demands.at(0).deadline == Time(30'000));
  CHECK(back.demands.at(0).vehicle == VehicleId{0});
  CHECK(back.rejected.at(0).reason == "no way back");
  CHECK(run.path(VehicleId{0}).at(3).x == 5);
  CHECK(run.path(VehicleId{1}).size() == 2008);

  const Audit result = audit(run);
  CHECK(describe(result.verdict.violations).empty());
  CHECK(result.verdict.waypoints == 2019);
  CHECK(result.metrics.makespan == 4034);
  CHECK_FALSE(audit(run, {.buffer = 4}).verdict.ok());
  CHECK(files_in_folder() == (kept ? 1 : 0));
}

TEST_CASE_METHOD(LoggedRun, "the views and the export show each waypoint once, in order") {
  scenario.fleet.load_time = Time();
  scenario.rejected = {{{"third", Time(1000), a, b}, "no way back"}};
  timetable[1][3].time = Time(7000);
  save();
  CHECK(select("SELECT printf('%s:%g:%g,%g:%s', vehicle, time, x, y, node) FROM waypoints "
               "WHERE time BETWEEN 4 AND 14") ==
        "v1:4:0,0:A v1:14:10,0:B v2:5:20,2:P2 v2:7:20,0:C ");
  CHECK(select("SELECT id || level || anchor || station FROM nodes") ==
        "P110 P210 A01 B01 C01 D01 ");
  CHECK(select("SELECT json_array(id, release, pickup, dropoff, vehicle, picked_up, delivered, "
               "rejected) FROM demands") == R"(["first",0.0,"A","D","v1",4.0,22.0,null] )"
                                            R"(["third",1.0,"A","B",null,null,null,"no way back"] )"
                                            R"(["second",5.0,"C","B","v2",7.0,22.0,null] )");
  RunReader run(file);
  const std::string csv = timetable_csv(run);
  CHECK(std::count(csv.begin(), csv.end(), '\n') == 1 + 17);
  CHECK_THAT(csv, ContainsSubstring("v2,7,20,0,,C"));
}

TEST_CASE_METHOD(LoggedRun, "a log keeps what went wrong, and is held to it") {
  scenario.disturbances = {.random_stops = {{0.05, 900}},
                           .handling = 0.3,
                           .stops = {{Time(21'000), VehicleId{0}, Time(8000)}},
                           .closures = {{Time(25'000), b, d, Time(5000)}},
                           .cancellations = {{Time(3000), second}}};
  timetable[0][6].doing = Doing::stopped;
  timetable[1].resize(1);
  const auto save_cancelled = [&] {
    RunWriter writer(scenario, file, true);
    writer.cancel(second);
    log(std::move(writer));
  };
  save_cancelled();
  CHECK(faults().empty());
  CHECK(select("SELECT id || ':' || ifnull(rejected, '') FROM demands") ==
        "first: second:cancelled ");
  CHECK(select("SELECT printf('%s %g %g', vehicle, start, end) FROM stands "
               "WHERE reason = 'stopped'") == "v1 22 30 ");
  {
    RunReader run(file);
    const Disturbances& back = run.scenario().disturbances;
    CHECK(run.scenario().planner.execution == Execution::guarded);
    CHECK(back.random_stops.at(0).per_hour == 0.05);
    CHECK(back.handling == 0.3);
    CHECK(back.stops.at(0).duration == Time(8000));
    CHECK(back.closures.at(0).to == d);
    CHECK(back.cancellations.at(0).at == Time(3000));
    const Metrics metrics = audit(run).metrics;
    CHECK(metrics.cancelled == 1);
    CHECK(metrics.stops == 1);
  }
  edit("UPDATE log_event SET duration_ticks = 5001 WHERE source IS NOT NULL");
  CHECK_THAT(faults(), ContainsSubstring("closure: vehicle v1") && ContainsSubstring("altered"));
  save_cancelled();
  edit("DELETE FROM log_cancelled");
  CHECK_THAT(faults(), ContainsSubstring("never picked up") && ContainsSubstring("altered"));
}

TEST_CASE_METHOD(LoggedRun, "any change to a log is caught") {
  const std::string change = GENERATE(
      "UPDATE log_waypoint SET tick = 29000 WHERE tick = 30000",
      "DELETE FROM log_waypoint WHERE id = 6", "INSERT INTO log_detail(id, repeats) VALUES (3, 1)",
      "INSERT INTO log_waypoint(id, tick, node) VALUES (5 << 32, 0, 3)",
      "UPDATE log_node SET name = 'E' WHERE name = 'D'", "UPDATE log_demand SET release_tick = 0",
      "UPDATE log_run SET settings = replace(settings, 'buffer: 1', 'buffer: 0.5')",
      "UPDATE log_detail SET doing = 1", "INSERT INTO log_slot VALUES (0, 5)",
      "UPDATE log_vehicle SET buffer = 2", "DROP VIEW stands",
      "DROP VIEW waypoints; CREATE TABLE waypoints(vehicle, time, x, y, level, node)");
  CAPTURE(change);
  save();
  edit("CREATE TABLE notes(text); CREATE INDEX mine ON log_node(x); VACUUM");
  CHECK(faults().empty());
  edit(change);
  CHECK(faults() == "altered: the log was changed after its run wrote it\n");
}

TEST_CASE_METHOD(LoggedRun, "a change that makes a collision is reported as one too") {
  save();
  edit("UPDATE log_waypoint SET tick = tick + 5000 WHERE id BETWEEN 1 AND 99");
  CHECK_THAT(faults(), ContainsSubstring("separation: vehicles v1 and v2 are 0 m apart"));
}

TEST_CASE_METHOD(LoggedRun, "a file that is no whole run database is refused by name and cause") {
  using Case = std::pair<std::string, std::string>;
  const auto [change, cause] = GENERATE(
      Case{"PRAGMA user_version = 4", "is a run database of format 4, newer than the 3"},
      Case{"PRAGMA application_id = 0", "is not an anchorsim run database"},
      Case{"PRAGMA application_id = 1097749364", "is a study database, not a run database"},
      Case{"DELETE FROM log_seal", "is the log of a run that did not finish"},
      Case{"DROP TABLE log_arc", "is damaged: its table log_arc is missing"},
      Case{"DELETE FROM log_node WHERE id = 2", "is damaged: a row of log_node is missing"},
      Case{"UPDATE log_waypoint SET node = 99", "is damaged: a row refers to"},
      Case{"UPDATE log_detail SET doing = 99", "is damaged: a row refers to"},
      Case{"INSERT INTO log_via VALUES (0, 99, 1, 1)", "is damaged: a row refers to"},
      Case{"INSERT INTO log_cancelled VALUES (2)", "is damaged: a row refers to"},
      Case{"INSERT INTO log_event(id, vehicle) VALUES (0, 2)", "is damaged: a row refers to"},
      Case{"UPDATE log_waypoint SET tick = 'soon'", "is damaged: a value of \"tick\" is not"},
      Case{"UPDATE log_node SET x = 1e999", "is damaged: a number is out of range"});
  save();
  edit(change);
  CHECK_THAT(refusal(), ContainsSubstring("run.db: " + cause));
}

TEST_CASE_METHOD(LoggedRun, "a missing, empty or cut file is refused") {
  CHECK_THAT(refusal(), ContainsSubstring("run.db: cannot be read: No such file"));
  CHECK(files_in_folder() == 0);
  scratch.write("run.db", "");
  CHECK_THAT(refusal(), ContainsSubstring("is not an anchorsim run database"));
  scratch.write("run.db", std::string(500, 'x'));
  CHECK_THAT(refusal(), ContainsSubstring("is not a database"));
  save();
  std::filesystem::resize_file(file, std::filesystem::file_size(file) / 2);
  CHECK_THAT(refusal(), ContainsSubstring("run.db: is damaged"));
}

TEST_CASE_METHOD(LoggedRun, "damaged bytes never pass for another sound run") {
  lengthen(300);
  const auto result_of = [](RunReader run) {
    return audit(run).verdict.ok() ? timetable_csv(run) : std::string();
  };
  const std::string sound = result_of(log(RunWriter(scenario, file, true)));
  const std::string bytes = contents_of(file);
  Random random(1, "damage");
  int caught = 0;
  for (int attempt = 0; attempt < 300; ++attempt) {
    std::string damaged = bytes;
    for (int i = 0; i < 4; ++i) damaged[random.below(bytes.size())] ^= 1 << random.below(7);
    std::string result;
    try {
      result = result_of(RunReader(scratch.write("run.db", damaged)));
    } catch (const InputError&) {
      result.clear();
    }
    REQUIRE((result.empty() || result == sound));
    caught += result.empty() ? 1 : 0;
  }
  CHECK(caught > 50);
}

TEST_CASE_METHOD(LoggedRun,
                 "a run that does not finish leaves the earlier file, and nothing else") {
  save();
  const std::string before = contents_of(file);
  CHECK_THROWS_AS(RunWriter(scenario, file, false), InputError);
  lengthen(20'000);
  SECTION("an error") { RunWriter(scenario, file, true).add(VehicleId{1}, timetable[1]); }
  SECTION("a kill") {
    const int status = in_child_process([&] {
      RunWriter writer(scenario, file, true);
      writer.add(VehicleId{1}, timetable[1]);
      return raise(SIGKILL);
    });
    CHECK(WIFSIGNALED(status));
  }
  SECTION("no room") {
    const int status = in_child_process([&] {
      const rlimit limit{200'000, 200'000};
      setrlimit(RLIMIT_FSIZE, &limit);
      std::signal(SIGXFSZ, SIG_IGN);
      try {
        save();
      } catch (const std::runtime_error& error) {
        return std::string(error.what()).ends_with("a quota is used up") ? 0 : 1;
      }
      return 2;
    });
    CHECK(status == 0);
  }
  CHECK((contents_of(file) == before));
  CHECK(files_in_folder() == 1);
}

TEST_CASE("a run database of format 1 still opens, whole and sound") {
  RunReader run(source_path("tests/fixtures/runs/format-1.db"));
  const Audit result = audit(run);
  CHECK(describe(result.verdict.violations).empty());
  CHECK(result.metrics.delivered == 2);
  CHECK(run.scenario().rejected.size() == 1);
  CHECK(run.scenario().site.layout.zones.size() == 1);
}

}  // namespace anchorsim::test
