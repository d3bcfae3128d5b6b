#include <fmt/core.h>

#include "anchorsim/framework/records/timetables/timetable_file.hpp"
#include "anchorsim/models/error.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

/// Each vehicle as "name: time@x,y ...;", or the error.
std::string tracks_in(const std::string& text, const Layout* layout = nullptr, double speed = 1) {
  try {
    const Tracks tracks = read_timetable(text, "t.csv", {layout, speed}).tracks;
    std::string listing;
    for (std::size_t i = 0; i < tracks.tracks.size(); ++i) {
      listing += tracks.vehicles.at(i) + ":";
      for (const TrackPoint& point : tracks.tracks[i]) {
        listing += fmt::format(" {:g}@{:g},{:g}{}", point.time, point.x, point.y,
                               tracks.levels.at(index_of(point.level)));
      }
      listing += ";";
    }
    return listing;
  } catch (const InputError& error) {
    return error.what();
  }
}

using TextAndResult = std::pair<std::string, std::string>;

}  // namespace

TEST_CASE("a timetable as people save it reads as the clean one does") {
  const std::string text = GENERATE(
      "vehicle,time,x,y\n007,0,0,0\n007,2.5,0,0\n007,12.5,10,0\nb,0,20,2\n",
      "\xEF\xBB\xBF"
      "Shift plan\r\n\r\nY;X;Note;Time (s);AGV\r\n0;0;;0;007\r\n0;0;hi;2,5;007\r\n;;;;\r\n"
      "0;10;;12,5;007\r\n2;20;;0;b\r\n",
      "Robot\tt\tx (mm)\ty "
      "(mm)\n007\t12.5\t10000\t0\nb\t0\t20000\t2000\n007\t0\t0\t0\n007\t2.5\t0\t0\n",
      "vehicle,arrive,depart,x,y\n007,0,2.5,0,0\n007,12.5,,10,0\nb,,0,20,2\n",
      "vehicle,time,x,y\n007,0:00:00,0,0\n007,0:00:02.5,0,0\n007,0:00:12.5,10,0\nb,0:00:00,20,2\n",
      "vehicle,timestamp,x,y\n007,2024-02-29 23:59:50,0,0\n007,2024-02-29 23:59:52.5,0,0\n"
      "007,2024-03-01 00:00:02.5,10,0\nb,2024-02-29 23:59:50,20,2\n",
      "vehicle,Arrival Time,Departure Time,node\n007,0,2.5,A\n007,12.5,12.5,B\nb,0,0,P2\n");
  CAPTURE(text);
  const Layout layout = SmallRun().site.layout;
  CHECK(tracks_in(text, &layout) == "007: 0@0,0 2.5@0,0 12.5@10,0;b: 0@20,2;");
}

TEST_CASE("a point keeps its row, and a time finer than a tick") {
  const Tracks tracks =
      read_timetable("title\nvehicle,time,x,y\n\na,0.00025,0,0\n", "t.csv").tracks;
  CHECK(tracks.tracks.at(0).at(0).row == 4);
  CHECK(tracks.tracks.at(0).at(0).time == 0.00025);
}

TEST_CASE("names whose numbers differ are not taken for one") {
  CHECK(tracks_in("vehicle,time,x,y,level\n1-11,0,0,0,-1\n11-1,0,0,0,1\n") ==
        "1-11: 0@0,0-1;11-1: 0@0,01;");
}

TEST_CASE("units and totals in a timetable are no vehicles") {
  const std::string text =
      GENERATE("vehicle,time,x,y\nred,0,-5,0\nred,60,5,0\nblue,0,0,2\nTotal,60,0,2\n",
               "vehicle,time,x,y\nred,0,-5,0\nred,60,5,0\nred Total,60,0,0\nblue,0,0,2\nblue "
               "Total,0,0,2\nGrand Total,60,0,2\n",
               "y,x,time,vehicle\n0,-5,0,red\n0,5,60,red\n2,0,0,blue\n2,0,60,Sum\n1,0,20,"
               "Average\nPrinted on the 3rd of May\n",
               "vehicle,time,x,y\nname,min,mm,m\nred,0,-5000,0\nred,1,5000,0\nblue,0,0,2\n");
  CAPTURE(text);
  CHECK(tracks_in(text) == "red: 0@-5,0 60@5,0;blue: 0@0,2;");
}

TEST_CASE("a vehicle that is named like a total is kept, or the doubt is told") {
  CHECK(tracks_in("vehicle,time,x,y\nTotal,0,0,0\nTotal,1,1,0\n") == "Total: 0@0,0 1@1,0;");
  CHECK_THAT(tracks_in("vehicle,time,x,y\nTotal,0,0,0\na,0,1,0\n"),
             ContainsSubstring(R"(t.csv:2: "Total" could be a name or a row of totals)"));
  const std::string last = GENERATE("Total,5,0,0\n", "Total,10,5,0\n", "Total B,0,1,1\n");
  CHECK_THAT(tracks_in("vehicle,time,x,y\nred,0,-5,0\nred,10,5,0\n" + last),
             ContainsSubstring("does not sum up the rows above"));
  CHECK(tracks_in("vehicle,time,x,y\nred,0,-5,0\nTotal,77,,\n") == "red: 0@-5,0;");
}

TEST_CASE("a solver's paths that were saved as a table are refused as such") {
  const std::string text =
      GENERATE("\"Agent 0: (0\",\"1)->(1\",\"1)->\"\n", ",1),0:(0\n", "\"0:(0,1),(2,2),\"\n");
  CHECK_THAT(tracks_in(text),
             ContainsSubstring("t.csv:1: this is a solver's path, but it was quoted"));
}

TEST_CASE("two encodings of a name are one vehicle or level, and two widths are refused") {
  CHECK(tracks_in("vehicle,time,x,y,level\nZürich,0,-5,0,Süd\nZu\u0308rich,10,5,0,Su\u0308d\n") ==
        "Zürich: 0@-5,0Süd 10@5,0Süd;");
  Layout layout = SmallRun().site.layout;
  layout.levels = {"Nord", "Süd"};
  CHECK(tracks_in("vehicle,time,x,y,level\na,0,0,0,Su\u0308d\n", &layout) == "a: 0@0,0Süd;");
  CHECK_THAT(tracks_in("vehicle,time,x,y\nAGV1,0,0,0\nＡＧＶ１,1,0,0\n"),
             ContainsSubstring("may be one"));
  CHECK_THAT(tracks_in("vehicle,time,x,y\nÄ,0,0,0\nä,1,0,0\n"), ContainsSubstring("may be one"));
}

TEST_CASE("levels are a table's own, or else the layout's") {
  const std::string text = "vehicle,time,x,y,floor\na,0,0,0,up\nb,0,0,0,down\n";
  CHECK(tracks_in(text) == "a: 0@0,0up;b: 0@0,0down;");
  Layout layout = SmallRun().site.layout;
  CHECK(tracks_in("vehicle,time,x,y,level\na,0,0,0,L1\n", &layout) == "a: 0@0,0;");
  CHECK_THAT(tracks_in(text, &layout), ContainsSubstring("t.csv:3: level \"down\" is not in the"));
  layout.levels = {"down", "up"};
  CHECK(tracks_in(text, &layout) == "a: 0@0,0up;b: 0@0,0down;");
  CHECK_THAT(tracks_in("vehicle,time,x,y\na,0,0,0\n", &layout), ContainsSubstring("needs a level"));
}

TEST_CASE("both forms of a solver's paths give the same tracks") {
  const std::string expected = "0: 0@5,1 1@6,1;1: 0@2,3 1@2,4;";
  CHECK(tracks_in("Agent 0: (1,5)->(1,6)->\nAgent 1:(3, 2)->(4,2)\n") == expected);
  CHECK(tracks_in("agents=2\nstarts=(5,1),(2,3),\nsolution=\r\n0:(5,1),(2,3),\r\n1:(6,1),(2,4),") ==
        expected);
}

TEST_CASE("a solver's cells have the size of the layout's, and a step is the time to cross one") {
  const Layout grid{.nodes = {{"0_0", 0, 0}, {"1_0", 2, 0}}};
  CHECK(tracks_in("Agent 0: (0,0)->(0,1)->(1,1)", &grid, 0.5) == "0: 0@0,0 4@2,0 8@2,2;");
}

TEST_CASE("a timetable that cannot be read is refused with its line and cause") {
  const auto [text, error] = GENERATE(
      TextAndResult{"vehicle,time,x,y\n", "t.csv: has no waypoints"},
      TextAndResult{"vehicle,x,y\na,0,0\n", "t.csv:1: the header has no column \"time\""},
      TextAndResult{"vehicle,time,x\na,0,0\n", "t.csv:1: the header needs the columns"},
      TextAndResult{"vehicle,time,node\na,0,A\n", "t.csv:1: the table names nodes; add --scenario"},
      TextAndResult{"vehicle,time,x,y\n,0,0,0\n", "t.csv:2: vehicle is empty"},
      TextAndResult{"vehicle,time,x,y\na,0,nan,0\n", "t.csv:2: x \"nan\" is not a finite number"},
      TextAndResult{"vehicle,time,x,y\na,1.7e12,0,0\n", "is beyond the limit"},
      TextAndResult{"vehicle,arrive,depart,x,y\na,5,4,0,0\n", "t.csv:2: the departure is before"},
      TextAndResult{"vehicle,time,x,y\na,23:59:59,0,0\na,00:00:01,1,0\n", "t.csv:3: the clock"},
      TextAndResult{"vehicle,time,x,y\nAGV 1,0,0,0\nagv-1,5,5,0\n",
                    R"("AGV 1" and "agv-1" may be one)"},
      TextAndResult{"vehicle,time,x,y,level\na,0,0,0,L1\nb,0,0,0,l1\n",
                    R"(levels "L1" and "l1" may be)"},
      TextAndResult{"vehicle,time,x,y,level\na,0,0,0,L1\na,5,5,0,\n",
                    "t.csv:3: some rows have a level"},
      TextAndResult{"vehicle,time,x,y,level\na,0,0,0,\nb,0,0,0,L1\n",
                    "t.csv:3: some rows have a level"},
      TextAndResult{"vehicle,time,x,y,level\na,0,0,0,1\nb,0,0,0,1.0\n",
                    R"(levels "1" and "1.0" may be)"},
      TextAndResult{"vehicle,time,x,y\na,0,0,0\nb 10 0 0\n", "t.csv:3: "},
      TextAndResult{"Agent 0: (1,2)->(1,\n", "t.csv:1: expected a cell such as (3,4)"},
      TextAndResult{"Agent 0: (1,2)\nAgent 0: (1,2)\n", "t.csv:2: agent 0 has a second path"},
      TextAndResult{"Agent 0: (1,2)\nAgnet 1: (1,2)->(1,3)\n", "t.csv:2: the line has cells"},
      TextAndResult{"Agent 0: (1,2)\nAgnet 1: (1,2)\n", "t.csv:2: the line has cells"},
      TextAndResult{"0:（1,2）,\n1:(1,3),\n", "t.csv:1: the line has cells"},
      TextAndResult{"vehicle,time,x,y\n**a**,0,0,0\na,5,5,0\n", "may be one"},
      TextAndResult{"0:(1,2),(3,4)\n1:(1,2)\n", "t.csv:2: the step has 1 cells"},
      TextAndResult{"1:(1,2)\n1:(1,2)\n", "t.csv:2: step 1 follows step 1"});
  CHECK_THAT(tracks_in(text), ContainsSubstring(error));
}

TEST_CASE("a node that the layout lacks is refused") {
  const Layout layout = SmallRun().site.layout;
  CHECK_THAT(tracks_in("vehicle,time,node\na,0,p2\n", &layout),
             ContainsSubstring("t.csv:2: node \"p2\" is not in the layout; did you mean \"P2\"?"));
}

}  // namespace anchorsim::test
