#include <csignal>
#include <fstream>

#include "cli/results.hpp"
#include "study_support/background.hpp"
#include "study_support/gated_study.hpp"

namespace anchorsim::test {
namespace {

constexpr std::string_view swept_grid = R"(
layout: {grid: {size: 5, spacing: 3}}
fleet: {count: 2, buffer: 1, load_time: 5}
demands: {generate: {count: 20, per_hour: 200}}
)";

}  // namespace

TEST_CASE("sweep gives each variant's means and intervals, and records the infeasible") {
  const Scratch scratch;
  const std::string study = scratch / "study.db";
  const nlohmann::json variants =
      json_result({"sweep", scratch.write("site.yaml", swept_grid), "--vary", "fleet.count=2..3,99",
                   "--set", "fleet.speed=2", "--replications", "3", "-o", study})["variants"];
  REQUIRE(variants.size() == 3);
  CHECK(variants[1]["settings"] == nlohmann::json{{"fleet.count", 3}});
  CHECK(variants[1]["runs"] == 3);
  CHECK(variants[1]["failed"] == 0);
  const nlohmann::json service = variants[1]["metrics"]["service_time_mean"];
  CHECK(service["low"] < service["mean"]);
  CHECK(service["mean"] < service["high"]);
  CHECK(variants[2]["failed"] == 3);
  CHECK(variants[2]["status"] == "infeasible");

  CHECK(sql_result(study, "SELECT key, value FROM settings WHERE variant = 2 ORDER BY key") ==
        "fleet.count|3\nfleet.speed|2\n");
  CHECK(sql_result(study, "SELECT seed, status, delivered FROM runs WHERE variant = 2") ==
        "1|ok|20.0\n2|ok|20.0\n3|ok|20.0\n");
  CHECK(
      std::stod(sql_result(
          study, "SELECT high FROM summary WHERE variant = 2 AND metric = 'service_time_mean'")) ==
      Approx(service["high"].get<double>()));
}

TEST_CASE("one worker, two workers, and a study that is stopped and resumed all give the same") {
  const GatedStudy study;
  REQUIRE(study.sweep("one.db", {"--jobs", "1"}).status == 0);
  REQUIRE(study.sweep("two.db", {"--jobs", "2"}).status == 0);
  CHECK(study.views("two.db") == study.views("one.db"));

  for (const int signal : {SIGKILL, SIGINT}) {
    const std::string output = "it's \"" + std::to_string(signal) + "\".db";
    study.recount();
    study.close(1);
    Background stopped(study.command(output, {"--jobs", "2"}), study.folder());
    REQUIRE(eventually([&] { return study.begun(1) == 2; }));
    CHECK_THAT(study.sweep(output).err, ContainsSubstring("another sweep is working"));
    stopped.send(signal);
    CHECK(stopped.wait().status == 128 + signal);

    CHECK_THAT(run_cli({"compare", output}, study.folder()).err, ContainsSubstring("unfinished"));

    study.open(1);
    const Outcome resumed = study.sweep(output);
    CHECK(resumed.status == 0);
    CHECK_THAT(resumed.err, ContainsSubstring("holds 4 finished runs"));
    CHECK(study.begun(0) == 4);
    CHECK(study.views(output) == study.views("one.db"));
    CHECK_FALSE(exists(study.folder() / (output + ".work")));
  }
}

TEST_CASE("a study whose files have changed is not resumed") {
  const GatedStudy study;
  REQUIRE(study.sweep("study.db").status == 0);
  const std::string before = study.views("study.db");
  check_refusal(study.sweep("study.db", {"--set", "fleet.speed=2"}), "what is set has changed");
  check_refusal(study.sweep("study.db", {"--warmup", "5"}), "the warm-up has changed");
  std::ofstream(study.folder() / "open floor.map")
      << "type octile\nheight 3\nwidth 5\nmap\n.....\n...@.\n.....\n";
  check_refusal(study.sweep("study.db"), "the file \"open floor.map\" has changed");
  CHECK(study.views("study.db") == before);
  CHECK(study.sweep("study.db", {"--force"}).status == 0);
  CHECK(study.views("study.db") != before);
}

TEST_CASE("a study can be given more replications, but not fewer") {
  const Scratch scratch;
  const auto sweep = [&](const std::string& name, const std::string& replications) {
    return run_cli({"sweep", scratch.write("site.yaml", swept_grid), "--vary", "fleet.count=1,2",
                    "--replications", replications, "-o", scratch / name});
  };
  REQUIRE(sweep("grown.db", "2").status == 0);
  CHECK(sweep("grown.db", "4").out == sweep("whole.db", "4").out);
  check_refusal(sweep("grown.db", "3"), "has 4 replications");
}

TEST_CASE("sweep refuses a bad study before it makes any file") {
  const Scratch scratch;
  const std::string site = scratch.write("site.yaml", swept_grid);
  using Words = std::vector<std::string>;
  const auto [words, cause] = GENERATE(table<Words, std::string>({
      {Words{"--vary", "fleet.cuont=1,2"},
       R"(--vary fleet.cuont: unknown key "cuont" in "fleet"; did you mean "count")"},
      {Words{"--vary", "flete.count=1,2"}, "--vary flete.count: unknown key"},
      {Words{"--vary", "fleet.speed=fast,slow"}, "--vary fleet.speed: "},
      {Words{"--vary", "fleet.count=1,2", "--set", "fleet.sped=2"}, "--set fleet.sped: "},
      {Words{"--vary", "planner.anchor=hom,neerest"}, "--vary planner.anchor: unknown anchor rule"},
      {Words{"--vary", "planner.assignment.patients=1,2"}, "--vary planner.assignment.patients: "},
      {Words{"--timeout", "0"}, "--timeout must be above 0"},
      {Words{"--set", "study.timeout=-1"}, "--set study.timeout: "},
      {Words{"--slurm", "--sbatch=--arr=1"}, "cannot take --array"},
      {Words{"--slurm", "--sbatch=--wait"}, "cannot take --wait"},
      {Words{"--vary", "fleet.count"}, "KEY=VALUES"},
      {Words{"--vary", "fleet.count=1..3,2"}, "twice"},
      {Words{"--vary", "fleet.count=1,2", "--set", "fleet.count=3"}, "twice"},
      {Words{"--vary", "fleet.count=1..999", "--vary", "seed=1..999"}, "too large"},
      {Words{"--replications", "0"}, "at least 1"},
      {Words{"--replications", "-1"}, "--replications"},
      {Words{"--jobs", "0"}, "--jobs"},
      {Words{"--target", "servicetime_p95<=5"}, "did you mean"},
      {Words{"--slurm", "--sbatch=--array=1"}, "cannot take --array"},
      {Words{"--partition", "short"}, "need --slurm"},
      {Words{"--set", "study.replicas=3"}, "replicas"},
  }));
  Words arguments{"sweep", site, "-o", scratch / "study.db"};
  arguments.insert(arguments.end(), words.begin(), words.end());
  check_refusal(run_cli(arguments), cause);
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path()), {}) == 1);
}

TEST_CASE("an error in a varied key is blamed on where it was varied") {
  const Scratch scratch;
  const auto sweep = [&](const std::string& entry, std::vector<std::string> more) {
    scratch.write("site.yaml", std::string(swept_grid) + "study:\n  vary:\n    " + entry + '\n');
    more.insert(more.begin(), {"sweep", "site.yaml", "-o", "study.db", "--force"});
    return run_cli(more, scratch.path());
  };
  check_refusal(sweep("fleet.cuont: [1, 2]", {}), "site.yaml:7: unknown key \"cuont\"");
  CHECK(sweep("fleet.speed: [1, -1]", {}).status == 0);
  const std::string reasons = "SELECT DISTINCT reason FROM runs WHERE status = 'infeasible'";
  CHECK(sql_result(scratch / "study.db", reasons).starts_with("site.yaml:7: \"speed\" must be"));
  CHECK(sweep("fleet.speed: [1, 2]", {"--vary", "fleet.speed=1,-1"}).status == 0);
  CHECK(sql_result(scratch / "study.db", reasons).starts_with("--vary fleet.speed: \"speed\""));
}

TEST_CASE("an unknown rule or a bad parameter is refused with its file and line") {
  const Scratch scratch;
  scratch.write("site.yaml", "extends: base.yaml\nfleet: {speed: 2}\n");
  const auto [planner, cause] = GENERATE(table<std::string, std::string>({
      {"  ordering: priority\n  anchor: neerest\n",
       "base.yaml:7: planner.anchor: unknown anchor rule \"neerest\""},
      {"  assignment:\n    patience: 60\n    name: maching\n",
       "base.yaml:8: planner.assignment: unknown assignment rule \"maching\""},
      {"  assignment:\n    name: matching\n    patients: 60\n",
       "base.yaml:8: planner.assignment: rule \"matching\": unknown parameter \"patients\""},
      {"  assignment:\n    patience: soon\n",
       "base.yaml:7: planner.assignment: rule \"matching\": parameter \"patience\" must be"},
  }));
  scratch.write("base.yaml", std::string(swept_grid) + "planner:\n" + planner);
  check_refusal(run_cli({"run", "site.yaml"}, scratch.path()), cause);
  check_refusal(run_cli({"sweep", "site.yaml", "-o", "study.db"}, scratch.path()), cause);
  CHECK_THAT(run_cli({"check", "site.yaml"}, scratch.path()).err, ContainsSubstring(cause));
}

TEST_CASE("a run that outlasts the timeout fails, the rest go on, and a later sweep tries again") {
  const GatedStudy study;
  study.close(0);
  const Outcome outcome = study.sweep("study.db", {"--jobs", "2", "--timeout", "2"});
  CHECK(outcome.status == 0);
  CHECK(sql_result(study.folder() / "study.db",
                   "SELECT status, reason, count(*) FROM runs GROUP BY 1, 2 ORDER BY 1") ==
        "failed|it was stopped at its timeout of 2 s|4\nok||4\n");
  CHECK(study.begun(0) == 4);

  study.open(0);
  REQUIRE(study.sweep("study.db").status == 0);
  CHECK(study.begun(1) == 4);
  REQUIRE(study.sweep("whole.db").status == 0);
  CHECK(study.views("study.db") == study.views("whole.db"));
}

TEST_CASE("a fleet size for ideal vehicles is given as a lower bound") {
  const Scratch scratch;
  const std::string study = scratch / "study.db";
  const std::vector<std::string> sweep{"sweep",    scratch.write("site.yaml", swept_grid),
                                       "-o",       study,
                                       "--vary",   "fleet.acceleration=null,0.5",
                                       "--vary",   "fleet.count=1,2",
                                       "--target", "delivered >= 20",
                                       "--set",    "demands.generate.per_hour=20"};
  const nlohmann::json sizing = json_result(sweep)["sizing"];
  REQUIRE(sizing.size() == 2);
  CHECK(sizing[0]["lower_bound"] == true);
  CHECK_THAT(sizing[0]["message"].get<std::string>(), ContainsSubstring("this is a lower bound"));
  CHECK(sizing[1]["fleet"] == 1);
  CHECK(sizing[1]["lower_bound"] == false);
  CHECK(sizing[1]["note"].is_null());
  CHECK(json_result({"compare", study})["studies"].at(0)["sizing"] == sizing);

  const std::string keys = "Set fleet.acceleration, fleet.deceleration and fleet.turn_speed";
  for (const std::string& text : {sizing[0]["note"].get<std::string>(), run_cli(sweep).out,
                                  run_cli({"compare", study}).out}) {
    CHECK_THAT(text, ContainsSubstring(keys));
  }
  const Outcome limited = run_cli({"sweep", scratch / "site.yaml", "-o", scratch / "limited.db",
                                   "--set", "fleet.turn_speed=45", "--target", "delivered >= 20"});
  CHECK_THAT(limited.out, ContainsSubstring("smallest fleet") && !ContainsSubstring("deal"));
}

TEST_CASE("sweep replaces no other file without --force") {
  const Scratch scratch;
  const std::string output = scratch.write("notes.db", "precious");
  check_refusal(run_cli({"sweep", scratch.write("site.yaml", swept_grid), "-o", output}),
                "--force");
  CHECK(contents_of(output) == "precious");
}

TEST_CASE("any run is replayed from the study database alone") {
  const Scratch scratch;
  const std::string study = scratch / "study.db";
  {
    const Scratch gone;
    gone.write("parts/base.yaml", "layout: {file: floor.map}\nfleet: {buffer: 0.7}\n");
    gone.write("parts/floor.map", "type octile\nheight 3\nwidth 4\nmap\n....\n....\n....\n");
    const std::string site = gone.write(
        "site.yaml", "extends: parts/base.yaml\ndemands: {generate: {count: 20, per_hour: 900}}\n");
    json_result({"sweep", site, "--vary", "fleet.count=1,3", "--replications", "2", "--warmup",
                 "10", "-o", study});
  }
  const nlohmann::json replayed =
      json_result({"run", study, "--replay", "3", "-o", scratch / "run.db"});
  CHECK(replayed["vehicles"] == 1);
  CHECK_THAT(run_cli({"run", study, "--replay", "4"}).err, !ContainsSubstring("differs"));
  CHECK(replayed["distance"].get<double>() ==
        Approx(std::stod(sql_result(study, "SELECT distance FROM runs WHERE run = 3"))));
  CHECK(sql_result(scratch / "run.db", "SELECT count(delivered) FROM demands") == "20\n");
  check_refusal(run_cli({"run", study, "--replay", "5"}), "the runs are 1 to 4");
  check_refusal(run_cli({"run", study}), "--replay");
}

TEST_CASE("a study exports to CSV, with users' text kept as text") {
  const Scratch scratch;
  const std::string study = scratch / "study.db";
  json_result({"sweep", scratch.write("site.yaml", swept_grid), "--vary",
               "planner.anchor=home,=1+1", "--replications", "2", "-o", study});
  REQUIRE(run_cli({"export", study, "--runs", scratch / "runs.csv", "--summary",
                   scratch / "summary.csv"})
              .status == 0);
  const std::string runs = contents_of(scratch / "runs.csv");
  CHECK(runs.starts_with("variant,planner.anchor,run,replication,seed,status,reason,vehicles,"));
  CHECK_THAT(runs, ContainsSubstring("1,home,3,2,2,ok,,2,20,") && ContainsSubstring("'=1+1"));
  CHECK_THAT(contents_of(scratch / "summary.csv"),
             ContainsSubstring("service_time_mean,service_time_mean_low,"));
}

TEST_CASE("a study of format 1 still opens, compares and replays") {
  const std::string study = source_path("tests/fixtures/study/format-1.db");
  const nlohmann::json compared = json_result({"compare", study})["comparisons"].at(0);
  CHECK(compared["b"] == "fleet.speed=2, fleet.count=1");
  CHECK(compared["metrics"]["service_time_mean"]["a"] == 13);
  CHECK(compared["metrics"]["service_time_mean"]["b"] == 6.5);
  CHECK(json_result({"run", study, "--replay", "3"})["service_time_mean"] == 6.5);
  const std::string warnings = run_cli({"run", study, "--replay", "3"}).err;
  CHECK_THAT(warnings,
             ContainsSubstring("share_held, share_parked and utilisation were corrected"));
  CHECK_THAT(warnings, !ContainsSubstring("differs from the study's run"));

  const Scratch scratch;
  const std::string newer = scratch.write("newer.db", contents_of(study));
  sql_result(newer, "PRAGMA user_version = 99");
  check_refusal(run_cli({"compare", newer}), "99");
}

TEST_CASE("the worked studies run") {
  const Scratch scratch;
  const auto sweep = [&](const std::string& name) {
    return json_result({"sweep", source_path("scenarios/" + name + ".yaml"), "--replications", "2",
                        "--set", "demands.generate.duration=2400", "-o", scratch / name});
  };
  const nlohmann::json aisles = sweep("study-aisles")["variants"];
  REQUIRE(aisles.size() == 2);
  CHECK(aisles[0]["metrics"]["demands"] == aisles[1]["metrics"]["demands"]);
  CHECK(aisles[0]["metrics"]["distance"]["mean"] > aisles[1]["metrics"]["distance"]["mean"]);
  CHECK(sweep("study-fleet")["sizing"].at(0)["fleet_on_average"] > 1);
}

}  // namespace anchorsim::test
