#include <csignal>

#include "cli/results.hpp"
#include "study_support/background.hpp"

namespace anchorsim::test {
namespace {

constexpr std::string_view two_docks = R"(
layout:
  nodes:
    - {id: P1, x: 0, y: 3, anchor: true}
    - {id: P2, x: 10, y: 3, anchor: true}
    - {id: West, x: 0, y: 0}
    - {id: East, x: 10, y: 0}
  edges: [{from: P1, to: West}, {from: P2, to: East}, {from: West, to: East}]
fleet: {count: 1, buffer: 1, load_time: 2, unload_time: 4}
demands:
  list:
    - {id: a, release: 5, pickup: West, dropoff: East}
)";

std::size_t files_in(const Scratch& scratch) {
  return std::distance(std::filesystem::directory_iterator(scratch.path()), {});
}

}  // namespace

TEST_CASE("run gives the contract's figures, and leaves no file unless asked") {
  const Scratch scratch;
  const nlohmann::json result =
      json_result({"run", scratch.write("site.yaml", two_docks)}, scratch.path());
  CHECK(result["vehicles"] == 1);
  CHECK(result["demands"] == 1);
  CHECK(result["delivered"].is_number_integer());
  CHECK(result["rejected"] == 0);
  for (const char* figure : {"service_time_mean", "service_time_p95", "service_time_max"}) {
    CHECK(result[figure] == 3 + 2 + 10 + 4);
  }
  CHECK(result["makespan"] == 5 + 19 + 3);
  CHECK(result["distance"] == 16);
  CHECK(result["min_separation"].is_null());
  CHECK(result["violations"] == 0);
  for (const char* time :
       {"total", "planning", "decision_median", "decision_p99", "decision_max"}) {
    CHECK(result["wall"][time] > 0);
  }
  CHECK(files_in(scratch) == 1);
}

TEST_CASE("run prints a summary, and nothing of SimGrid") {
  const Scratch scratch;
  const Outcome outcome =
      run_cli({"run", "--set", "fleet.count=2", scratch.write("site.yaml", two_docks)});
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  for (const char* text :
       {"1 of 1", "mean 19.0 s", "Throughput", "Utilisation", "3.000 m", "no violation"}) {
    CHECK_THAT(outcome.out, ContainsSubstring(text));
  }
}

TEST_CASE("the same scenario gives the same log and figures every time") {
  const Scratch scratch;
  const auto run = [&](const std::string& name) {
    nlohmann::json result = json_result({"run", source_path("scenarios/warehouse.yaml"), "--set",
                                         "demands.generate.duration=900", "-o", scratch / name});
    result.erase("wall");
    return result.dump() + sql_result(scratch / name, "SELECT * FROM waypoints");
  };
  CHECK(run("first.db") == run("second.db"));
}

TEST_CASE("run refuses bad input in one line") {
  const Scratch scratch;
  const std::string site = scratch.write("site.yaml", two_docks);
  const auto [setting, cause] = GENERATE(table<std::string, std::string>({
      {"fleet.cuont=2", "did you mean \"count\""},
      {"demands.list.0.pickup=Wset", "did you mean \"West\""},
      {"layout.nodes.1.id=P1", "P1"},
      {"fleet.speed=-1", "speed"},
      {"fleet.buffer=.inf", "buffer"},
      {"demands.list.0.release=.nan", "release"},
      {"fleet.count=3", "anchor"},
      {"planner.anchor=neerest", "did you mean \"nearest\""},
      {"fleet={count: 2, buffer: 4, start: [P1, West]}", "start too close"},
  }));
  check_refusal(run_cli({"run", site, "--set", setting, "-o", scratch / "run.db", "--json"}),
                cause);
  CHECK(files_in(scratch) == 1);
}

TEST_CASE("bad usage is refused in one line") {
  check_refusal(run_cli({"run", "no such.yaml"}), "no such.yaml");
  check_refusal(run_cli({"run"}), "SCENARIO is required");
  check_refusal(run_cli({"rnu"}), "did you mean \"run\"");
  check_refusal(run_cli({"run", "a.yaml", "--jsn"}), "did you mean \"--json\"");
  check_refusal(run_cli({"run", "a.yaml", "b.yaml"}), "unexpected argument \"b.yaml\"");
  check_refusal(run_cli({"run", "a.yaml", "--warmup", "nan"}), "is not a number");
  check_refusal(run_cli({"run", "a.yaml", "--warmup=-1"}), "--warmup");
  check_refusal(run_cli({"run", "a.yaml", "--cfg=contexts/factory:thread"}), "unknown option");
}

TEST_CASE("an existing output is replaced only with --force, and the input never") {
  const Scratch scratch;
  const std::string site = scratch.write("site.yaml", two_docks);
  const std::string output = scratch.write("run.db", "precious");
  check_refusal(run_cli({"run", site, "-o", output}), "--force");
  CHECK(contents_of(output) == "precious");
  check_refusal(run_cli({"run", site, "-o", site, "--force"}), "would replace the input");
  const std::string orders = scratch.write("orders.csv", "from,to\n");
  for (const char* flag : {"-o", "--report"}) {
    check_refusal(
        run_cli({"run", site, "--set", "demands.file=orders.csv", flag, orders, "--force"}),
        "would replace the input");
  }
  check_refusal(
      run_cli({"sweep", site, "--vary", "demands.file=orders.csv", "-o", orders, "--force"}),
      "would replace the input");
  CHECK(run_cli({"run", site, "-o", output, "--force"}).status == 0);
  CHECK(sql_result(output, "SELECT id, vehicle, delivered FROM demands") == "a|v1|24.0\n");
}

TEST_CASE("a run that cannot write its log says so, and the earlier file is intact") {
  const Scratch scratch;
  const std::string output = scratch.write("run.db", "precious");
  const Outcome outcome =
      execute({"sh", "-c", "ulimit -f 16; exec \"$@\"", "sh", build_path("bin/anchorsim"), "run",
               scratch.write("site.yaml", two_docks), "-o", output, "--force"});
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, ContainsSubstring("run.db"));
  CHECK(std::count(outcome.err.begin(), outcome.err.end(), '\n') == 1);
  CHECK(contents_of(output) == "precious");
  CHECK(files_in(scratch) == 2);
}

TEST_CASE("Ctrl-C ends a run in silence, and the earlier file is intact") {
  const Scratch scratch;
  const std::string output = scratch.write("run.db", "precious");
  const std::string gate = scratch.write("gate", "");
  Background run({build_path("bin/anchorsim"), "run", scratch.write("site.yaml", two_docks), "-o",
                  output, "--force", "--plugin", build_path("tests/bin/gate_plugin.so"), "--set",
                  "planner.anchor=gated", "--set", "planner.anchor.gate=" + gate});
  REQUIRE(eventually([&] { return exists(scratch / "gate.tally"); }));
  run.send(SIGINT);
  const Outcome outcome = run.wait();
  CHECK(outcome.status == 128 + SIGINT);
  CHECK_THAT(outcome.err, !ContainsSubstring("CTRL-C"));
  CHECK(contents_of(output) == "precious");
  CHECK(files_in(scratch) == 4);
}

TEST_CASE("what a plugin prints stays out of the JSON") {
  const Scratch scratch;
  CHECK(json_result({"run", scratch.write("site.yaml", two_docks), "--plugin",
                     build_path("tests/bin/gate_plugin.so"), "--set", "planner.anchor=gated"},
                    scratch.path())["delivered"] == 1);
}

}  // namespace anchorsim::test
