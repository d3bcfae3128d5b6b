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

TEST_CASE("a solver's YAML schedule is named as what it is") {
  const Scratch scratch;
  const std::string file = scratch.write(
      "plan.yaml", "statistics:\n  cost: 1\nschedule:\n  agent0:\n    - {x: 0, y: 0, t: 0}\n");
  check_refusal(run_cli({"verify", file, "--buffer", "0.7"}),
                "YAML schedule, a format that is not read");
}

}  // namespace anchorsim::test
