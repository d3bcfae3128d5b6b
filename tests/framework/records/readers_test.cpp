#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {
namespace {

const std::string with_orders = line_site + "demands: {file: o}\n";
const std::string with_tasks =
    "layout: {map: \"r..r\\n....\\ne.ee\"}\nfleet: {buffer: 0.7}\ndemands: {file: o}\n";

Scenario orders(const std::string& table, const std::vector<std::string>& settings = {}) {
  return load_text(with_orders, settings, {{"o", table}});
}

std::string orders_refusal(const std::string& table) {
  return refusal_of([&] { orders(table); });
}

}  // namespace

TEST_CASE("a list and a table give the same demands, in order of release") {
  const Scenario scenario = GENERATE(
      load_text(line_site + R"(demands:
  list:
    - {id: 007, horizon: 9.5, pickup: A, dropoff: B, priority: 2, deadline: 60, vehicle: v2}
    - {pickup: C, dropoff: C})"),
      orders(
          "id,release,pickup,dropoff,priority,deadline,vehicle\n007,9.5,A,B,2,60,v2\n,0,C,C,,,\n"),
      orders(
          "Due;Destination;Source;Release time;Job;Prio;Vehicle\n0:01;B;A;9,5;007;2;V2\n;C;C;0\n"));
  CHECK(demands_in(scenario) == "d2@0 C>C, 007@9500 A>B");
  CHECK(scenario.demands[1].priority == 2);
  CHECK(scenario.demands[1].deadline == Time(60'000));
  CHECK(scenario.demands[1].vehicle == VehicleId{1});
  CHECK_FALSE(scenario.demands[0].deadline);
  CHECK(scenario.warnings.empty());
}

TEST_CASE("dated demands keep their origin") {
  const std::string table = "time,from,to\n02/03/2024 06:00:00.1,A,B\n02/03/2024 06:00:00.3,B,C\n";
  CHECK_THAT(orders_refusal(table), ContainsSubstring("with demands.date_format"));
  const Scenario scenario = orders(table, {"demands.date_format=DD/MM/YYYY"});
  CHECK(demands_in(scenario) == "d1@0 A>B, d2@200 B>C");
  CHECK(scenario.origin == "2024-03-02 06:00:00.100");
}

TEST_CASE("a table's own headings can be named, and a column left out") {
  const std::string table = "Zeit;起点;Nach;Vehicle\n5;A;B;Truck 9\n";
  CHECK(
      demands_in(orders(
          table, {"demands.columns={release: Zeit, pickup: 起点, dropoff: nach, vehicle: ''}"})) ==
      "d1@5000 A>B");
  CHECK(refusal_of([&] { orders("from,to\n", {"demands.columns.release=Zeit"}); }) ==
        R"(o:1: the header has no column "Zeit")");
}

TEST_CASE("a node is found however Unicode writes its name") {
  const std::string in_layout = GENERATE("Kühl 1", "Ku\u0308hl\u00A01 ", "Kühl\u3000１");
  const std::string in_table = GENERATE("Kühl 1", "Ku\u0308hl\u00A01", "Ｋühl 1\u200B");
  CHECK(demands_in(orders("time,from,to\n0,A," + in_table,
                          {"layout.aliases={'" + in_layout + "': B}"})) == "d1@0 A>B");
}

TEST_CASE("a name that is as like two nodes finds neither, and an exact one finds its own") {
  const std::vector<std::string> two{"layout.aliases={Ｘ1: B, X１: C}"};
  CHECK(demands_in(orders("time,from,to\n0,Ｘ1,X１\n", two)) == "d1@0 B>C");
  CHECK_THAT(refusal_of([&] { orders("time,from,to\n0,A,X1\n", two); }),
             ContainsSubstring("could be any of several nodes"));
  CHECK_THAT(orders_refusal("id,from,to\nü,A,B\nu\u0308,A,B\n"),
             ContainsSubstring("o:3: duplicate demand id"));
}

TEST_CASE("demands may have a row of units and a row of totals") {
  const std::string total =
      GENERATE("Total,10,,,3", "Total,10,2,2,3", "Summe:,10,-,-,3", ",10,,Grand total,3");
  const Scenario scenario =
      orders("id,release,pickup,dropoff,priority\n,min,,,1-5\na,0,A,B,1\nb,10,B,A,2\n" + total);
  CHECK(demands_in(scenario) == "a@0 A>B, b@600000 B>A");
  CHECK(scenario.warnings == std::vector<std::string>{"o:5: skipped as a remark or a total"});
  CHECK(demands_in(orders("id,time,from,to\nTotal,0,A,Sum\n", {"layout.aliases={Sum: B}"})) ==
        "Total@0 A>B");
}

TEST_CASE("day numbers are refused until demands.time_format settles them") {
  const std::string table = "time,from,to\n45365.25,A,B\n45365.2569444444,B,A\n";
  CHECK_THAT(orders_refusal(table),
             ContainsSubstring("set demands.time_format to seconds or day_numbers"));
  const Scenario scenario = orders(table, {"demands.time_format=day_numbers"});
  CHECK(demands_in(scenario) == "d1@0 A>B, d2@600000 B>A");
  CHECK(scenario.origin == "2024-03-14 06:00:00");
  CHECK(demands_in(orders("time,due,from,to\n5,43200,A,B\n")) == "d1@5000 A>B");
}

TEST_CASE("what may have been misread is warned of") {
  CHECK_THAT(orders("Zeit,from,to\n5,A,B\n").warnings.at(0),
             ContainsSubstring("all demands are released at time 0"));
  CHECK_THAT(orders("time,from,to\n23:59,A,B\n00:01,A,B\n").warnings.at(0),
             ContainsSubstring("midnight"));
  CHECK_THAT(orders("time,due,from,to\n9,5,A,B\n").warnings.at(0),
             ContainsSubstring("deadline is before"));
}

TEST_CASE("a faulty demand is refused with its line") {
  const std::string header = "id,release,pickup,dropoff,vehicle\n";
  CHECK(orders_refusal(header + "a,0,A,B\nb,0,p 2,B\n") ==
        R"(o:3: pickup "p 2" is not in the layout; did you mean "P2"?)");
  CHECK(orders_refusal(header + "a,0,A,B\n\na,0,A,B\n") ==
        R"(o:4: duplicate demand id "a", first used on line 2)");
  CHECK(orders_refusal(header + "a,-1,A,B\n") ==
        "o:2: release must be from 0 to 1000000000 seconds, not -1");
  CHECK(orders_refusal(header + "a,0,A\n") == "o:2: dropoff is empty");
  CHECK(orders_refusal(header + "a,0,A,B,v3\n") ==
        R"(o:2: vehicle "v3" is not in the fleet, which is v1 to v2)");
  CHECK_THAT(orders_refusal(header + "a,NaN,A,B\n"),
             ContainsSubstring(R"(o:2: release "NaN" is not a finite)"));
}

TEST_CASE("a Kiva task file is read in all its spellings") {
  const std::string tasks =
      GENERATE("2\n0 0 2 0 0\n3 2 1 0 0\n", "2\r\n0\t0\t2\t0\t0\r\n3\t2\t1\t0\t0\r\n\r\n",
               "2\n20\n0 0 2 0 0\n3 2 1 0 0", "\n2 \n0,0,2,0,0\n3, 2, 1\n");
  const Scenario scenario = load_text(with_tasks, {}, {{"o", tasks}});
  CHECK(demands_in(scenario) == "d1@0 0_2>3_2, d2@3000 3_2>2_2");
  CHECK(scenario.fleet.count == 2);
  CHECK(ids_in(scenario, scenario.site.anchors) == "0_0 3_0");
}

TEST_CASE("a task file that is cut short, or is for another map, is refused") {
  CHECK(refusal_of_text(with_tasks, {}, {{"o", "3\n0 0 2 0 0\n"}}) ==
        "o: the first line promises 3 tasks, but there are 1");
  CHECK(refusal_of_text(with_tasks, {}, {{"o", "1\n0 0 3 0 0\n"}}) ==
        R"(o:2: there is no station "3": the layout marks 3, numbered from 0)");
  CHECK_THAT(load_text(with_tasks, {}, {{"o", "1\n0 0 2 5 0\n"}}).warnings.at(0),
             ContainsSubstring("stop times are not used"));
}

TEST_CASE("the benchmark's task files load, with the stray line or without") {
  const auto folder = shared_path("data/kiva");
  if (!folder) return;
  const Scratch scratch;
  const auto load_tasks = [&](const char* tasks) {
    return load(scratch.write("s.yaml", "fleet: {buffer: 0.707}"),
                {{"layout.file=" + (*folder / "kiva-100-1000-50.map").string(),
                  "demands.file=" + (*folder / tasks).string()}});
  };
  const Scenario scenario = load_tasks("kiva-1000-50.task");
  CHECK(scenario.fleet.count == 100);
  CHECK(scenario.demands.size() == 1000);
  CHECK(demands_in(scenario) == demands_in(load_tasks("extra-line.task")));
}

TEST_CASE("two weeks of a real cross-dock load with no pallet rejected") {
  const auto file = shared_path("data/demand/crossstacks.yaml");
  if (!file) return;
  const Scenario scenario = load(*file);
  CHECK(scenario.demands.size() == 8401);
  CHECK(scenario.site.anchors.size() >= 12);
}

TEST_CASE("dates under another heading go with the clock times, or the doubt is refused") {
  const std::string rows = ",time,from,to\n2024-03-01,23:50,A,B\n2024-03-02,00:10,B,A\n";
  const std::string both_days = "d1@0 A>B, d2@1200000 B>A";
  CHECK(demands_in(orders("Day" + rows)) == both_days);
  CHECK(demands_in(orders("Datum" + rows)) == both_days);
  CHECK_THAT(orders_refusal("Booked" + rows),
             ContainsSubstring(R"(o:1: the column "time" may need the dates in "Booked")"));
  CHECK(demands_in(orders("Booked" + rows, {"demands.columns.date=Booked"})) == both_days);
  CHECK(demands_in(orders("Day" + rows, {"demands.columns.date=''"})) ==
        "d2@600000 B>A, d1@85800000 A>B");
  CHECK(refusal_of([&] { orders("Day" + rows, {"demands.columns.date=Tag"}); }) ==
        R"(o:1: the header has no column "Tag")");
  CHECK_THAT(orders_refusal("Weekday,time,from,to\nMon,17:00,A,B\nTue,8:00,B,A\n"),
             ContainsSubstring(R"(may need the dates in "Weekday")"));
  CHECK_THAT(orders_refusal("date,at,from,to\n2024-03-01,8:30,A,B\n2024-03-01,9:15,B,A\n"),
             ContainsSubstring(R"(may need the times in "at")"));
  CHECK(demands_in(orders("Day,time,from,to\n01/03/2024,0:01,A,B\n01/03/2024,0:02,B,A\n")) ==
        "d1@60000 A>B, d2@120000 B>A");
}

TEST_CASE("flows per shift run if the scenario gives their sum per hour") {
  const std::string scenario = line_site + "demands: {generate: {flows: f, count: 1}}\n";
  const StoredFiles files{{"f", "from,to,loads (per shift)\nA,C,400\n"}};
  CHECK_THAT(refusal_of_text(scenario, {}, files), ContainsSubstring("demands.generate.per_hour"));
  CHECK_THAT(demands_in(load_text(scenario, {"demands.generate.per_hour=50"}, files)),
             ContainsSubstring(" A>C"));
  CHECK_THAT(refusal_of_text(scenario, {"demands.generate.per_hour=50"},
                             {{"f", ",B,C\n,1/h,1/day\nA,5,40\n"}}),
             ContainsSubstring("give loads per hour throughout"));
}

}  // namespace anchorsim::test
