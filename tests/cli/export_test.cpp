#include "cli/results.hpp"

namespace anchorsim::test {

TEST_CASE("export writes the stands, headings and vehicles that the views hold") {
  const Scratch scratch;
  json_result({"run", source_path("tests/fixtures/runs/format-1.yaml"), "-o", scratch / "run.db"});
  const nlohmann::json result =
      json_result({"export", "run.db", "--stands", "stands.csv", "--headings", "headings.csv",
                   "--vehicles", "vehicles.csv"},
                  scratch.path());
  CHECK(result["written"].size() == 3);
  const auto [view, header] = GENERATE(table<std::string, std::string>({
      {"stands", "vehicle,start,end,reason"},
      {"headings", "vehicle,time,heading"},
      {"vehicles", "id,class,buffer"},
  }));
  const std::string csv = contents_of(scratch / (view + ".csv"));
  CHECK(csv.starts_with(header));
  CHECK(sql_result(scratch / "run.db", "SELECT group_concat(name) FROM pragma_table_info('" + view +
                                           "')") == header + "\n");
  CHECK(sql_result(scratch / "run.db", "SELECT count(*) + 1 FROM " + view) ==
        std::to_string(std::count(csv.begin(), csv.end(), '\n')) + "\n");
}

TEST_CASE("export refuses to put two tables in one file, or to mix a run's with a study's") {
  const Scratch scratch;
  const std::string run = source_path("tests/fixtures/runs/format-1.db");
  check_refusal(run_cli({"export", run, "--stands", "a.csv", "--headings", "./a.csv", "--force"},
                        scratch.path()),
                "a.csv: is named for two tables");
  check_refusal(run_cli({"export", run, "--stands", "a.csv", "--runs", "b.csv"}, scratch.path()),
                "say what to export");
  CHECK(std::filesystem::is_empty(scratch.path()));
}

}  // namespace anchorsim::test
