// What the program says of files that it reads only in part, or not at all.
#include "cli/results.hpp"

namespace anchorsim::test {

TEST_CASE("a column Due by is the deadline, and each unused column is named") {
  const Scratch scratch;
  const std::string orders = scratch.write(
      "orders.csv", "id,release,Due by,Urgency,from,to,Note\na,0,10,1,Dock-1,Dock-2,x\n");
  const nlohmann::json run = json_result(
      {"run", source_path("scenarios/warehouse.yaml"), "--set", "demands.file=" + orders});
  CHECK(run["late"] == 1);
  CHECK_THAT(run["warnings"].back(), ContainsSubstring(R"(not used: "Urgency", "Note")"));
}

namespace {

/// Runs the table on a site whose stations are A and 入库, and logs the run as run.db.
Outcome run_table(const Scratch& scratch, const std::string& table, const std::string& keys = "",
                  const std::string& more = "") {
  scratch.write("orders.csv", table);
  scratch.write("site.yaml",
                "# Stra\xDF"
                "e 1\n"
                "layout:\n"
                "  nodes: [{id: P, x: 0, y: 3}, {id: A, x: 0, y: 0}, {id: 入库, x: 9, y: 0}]\n"
                "  edges: [{from: P, to: A}, {from: A, to: 入库}]\n"
                "fleet: {buffer: 1}\n"
                "demands: {file: orders.csv, " +
                    keys + "}\n" + more);
  return run_cli({"run", "site.yaml", "-o", "run.db", "--force"}, scratch.path());
}

std::string table_at(const std::vector<std::string>& times) {
  std::string table = "release,from,to\n";
  for (const std::string& time : times) table += time + ",A,入库\n";
  return table;
}

std::string releases_in_berlin(const std::vector<std::string>& times) {
  const Scratch scratch;
  const Outcome outcome = run_table(scratch, table_at(times), "time_zone: Europe/Berlin");
  if (outcome.status != 0) return outcome.err;
  return sql_result(scratch / "run.db",
                    "SELECT group_concat(id || '@' || release, ' ') FROM demands");
}

}  // namespace

TEST_CASE("a Chinese table is refused until its encoding is given") {
  const Scratch scratch;
  const std::string table = "id,from,to\n\xB6\xA9\xB5\xA5,A,\xC8\xEB\xBF\xE2\n";
  check_refusal(run_table(scratch, table), "save the file as UTF-8, or set demands.encoding");
  check_refusal(run_table(scratch, table, "encoding: klingon"), R"("klingon" is not known)");
  REQUIRE(run_table(scratch, table, "encoding: gbk").status == 0);
  CHECK(sql_result(scratch / "run.db", "SELECT id, dropoff FROM demands") == "订单|入库\n");
}

TEST_CASE("a heading that does not decode is refused only if it is wanted") {
  const Scratch scratch;
  CHECK(run_table(scratch,
                  "from,to,Gr\xF6\xDF"
                  "e\nA,入库,gro\xDF\n")
            .status == 0);
  check_refusal(run_table(scratch, "from,to,release (\xB5s)\nA,入库,5\n"), "demands.encoding");
  check_refusal(run_table(scratch, "\xC6\xF0\xB5\xE3,to\nA,A\n", "columns: {pickup: 起点}"),
                "demands.encoding");
}

TEST_CASE("three minutes across the change to summer time are three minutes") {
  CHECK(releases_in_berlin({"2024-03-31 01:58", "2024-03-31 03:01"}) == "d1@0.0 d2@180.0\n");
  CHECK_THAT(releases_in_berlin({"2024-03-31 02:30"}),
             ContainsSubstring("orders.csv:2: there was no 2024-03-31 02:30"));
}

TEST_CASE("the order of the rows tells the two passes through autumn's repeated hour apart") {
  const std::vector<std::string> night{"2024-10-27 01:50", "2024-10-27 02:50", "2024-10-27 02:10",
                                       "2024-10-27 02:55", "2024-10-27 03:00"};
  CHECK(releases_in_berlin(night) == "d1@0.0 d2@3600.0 d3@4800.0 d4@7500.0 d5@7800.0\n");
  CHECK(releases_in_berlin({night.rbegin(), night.rend()}) ==
        "d5@0.0 d4@3600.0 d3@4800.0 d2@7500.0 d1@7800.0\n");
  CHECK_THAT(releases_in_berlin({night[3], night[1], night[3], night[2]}),
             ContainsSubstring("does not tell which is meant"));
  CHECK_THAT(releases_in_berlin({night[0], "2024-10-27 02:10:05", night[2]}),
             ContainsSubstring("does not tell which is meant"));
  CHECK(releases_in_berlin({night[4], night[2], night[1], night[0]}) ==
        "d4@0.0 d3@3600.0 d2@4800.0 d1@7800.0\n");

  const Scratch scratch;
  run_table(scratch, "release,due,from,to\n2024-10-27 02:50,2024-10-27 02:05,A,A\n",
            "time_zone: Europe/Berlin");
  CHECK(sql_result(scratch / "run.db", "SELECT deadline FROM demands") == "900.0\n");
  check_refusal(run_table(scratch, table_at(night)), "set demands.time_zone");
  check_refusal(run_table(scratch, table_at(night), "time_zone: ../x"),
                "a name such as Europe/Berlin");
  CHECK(run_table(scratch, table_at(night), "time_zone: UTC").status == 0);
  CHECK(run_table(scratch, table_at({"2024-10-26 02:50", "2024-10-26 02:10"})).status == 0);
}

TEST_CASE("an event's clock time is in the demands' time zone") {
  const Scratch scratch;
  REQUIRE(run_table(scratch, table_at({"2024-03-31 01:58", "2024-03-31 03:01"}),
                    "time_zone: Europe/Berlin",
                    "disturbances: {events: [{at: '03:00', stop: v1, for: 5}]}")
              .status == 0);
  CHECK(sql_result(scratch / "run.db", "SELECT tick FROM log_event") == "120000\n");
}

TEST_CASE("stored studies replay, though today their tables would need keys") {
  const std::string name = GENERATE("format-1-tables", "format-2");
  const nlohmann::json run =
      json_result({"run", source_path("tests/fixtures/study/" + name + ".db"), "--replay", "1"});
  CHECK(run["delivered"] == 3);
  CHECK(run["makespan"] == 1669);
  CHECK(json_result({"run", source_path("tests/fixtures/study/" + name + ".db"), "--replay",
                     "2"})["delivered"] == 2);
}

TEST_CASE("a sweep that cannot write its study says why") {
  const Scratch scratch;
  const Outcome outcome =
      execute({"sh", "-c", R"(trap '' XFSZ; ulimit -f 80; exec "$0" sweep "$1" -o s.db)",
               build_path("bin/anchorsim"), source_path("scenarios/study-fleet.yaml")},
              scratch.path());
  CHECK(outcome.status != 0);
  CHECK_THAT(outcome.err, ContainsSubstring("s.db: cannot be written: File too large"));
}

TEST_CASE("a solver's YAML schedule is named as what it is") {
  const Scratch scratch;
  const std::string file = scratch.write(
      "plan.yaml", "statistics:\n  cost: 1\nschedule:\n  agent0:\n    - {x: 0, y: 0, t: 0}\n");
  check_refusal(run_cli({"verify", file, "--buffer", "0.7"}),
                "YAML schedule, a format that is not read");
}

}  // namespace anchorsim::test
