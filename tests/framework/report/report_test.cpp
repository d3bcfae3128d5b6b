#include "anchorsim/framework/report/report.hpp"

#include "anchorsim/models/error.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim {
namespace {

/// One vehicle that goes to and fro between two places, a metre a second.
CheckedTimetable shuttle(std::size_t waypoints) {
  CheckedTimetable checked;
  checked.buffer = 1;
  checked.verdict.waypoints = waypoints;
  checked.file.tracks = {.vehicles = {"a"}, .levels = {""}, .tracks = {Track()}};
  for (std::size_t i = 0; i < waypoints; ++i) {
    checked.file.tracks.tracks[0].push_back({.time = double(i), .x = double(i % 2)});
  }
  return checked;
}

TEST_CASE("a regular waypoint adds less than a byte to a report") {
  const std::size_t empty = timetable_report("t.csv", shuttle(1)).size();
  CHECK(empty < 400'000);
  CHECK(timetable_report("t.csv", shuttle(20'000)).size() < empty + 20'000);
}

TEST_CASE("a rack in a regular row adds less than a byte to a report") {
  CheckedTimetable checked = shuttle(2);
  std::vector<Wall>& racks = checked.scenario.emplace().site.layout.walls;
  const std::size_t bare = timetable_report("t.csv", checked).size();
  for (int i = 0; i < 5000; ++i) {
    const double x = 2.7 * (i % 100);
    const double y = 1.3 * (i - i % 100);
    racks.push_back(
        {.points = {{x, y}, {x + 1.1, y}, {x + 1.1, y + 9}, {x, y + 9}}, .solid = true});
  }
  const std::size_t added = timetable_report("t.csv", checked).size() - bare;
  CHECK(added > 100);
  CHECK(added < racks.size());
}

TEST_CASE("a timetable too long for a browser is refused by name") {
  CheckedTimetable checked = shuttle(2);
  checked.verdict.waypoints = 20'000'001;
  CHECK_THROWS_AS(timetable_report("t.csv", checked), InputError);
  CHECK_THROWS_WITH(timetable_report("t.csv", checked),
                    "t.csv: 20000001 waypoints are too many for a report; the limit is 20000000");
}

TEST_CASE("a report does not tell which folders its files were in") {
  const auto report_from = [](const std::string& folder) {
    CheckedTimetable checked = shuttle(2);
    checked.file.notes = {folder + "/t.csv: speeds are in km/h"};
    return timetable_report(folder + "/t.csv", checked);
  };
  CHECK((report_from("/home/a") == report_from("/srv/b c")));
}

TEST_CASE("a report is told from other files") {
  const test::Scratch folder;
  CHECK(is_report(folder.write("a.html", timetable_report("t.csv", shuttle(2)))));
  CHECK_FALSE(is_report(folder.write("b.html", "<!DOCTYPE html>")));
  CHECK_FALSE(is_report(folder / "missing.html"));
}

}  // namespace
}  // namespace anchorsim
