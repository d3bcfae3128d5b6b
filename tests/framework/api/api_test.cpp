#include <functional>
#include <limits>
#include <nlohmann/json.hpp>

#include "anchorsim/framework/api/check.hpp"
#include "anchorsim/framework/api/compare.hpp"
#include "anchorsim/framework/api/convert.hpp"
#include "anchorsim/framework/api/export.hpp"
#include "anchorsim/framework/api/init.hpp"
#include "anchorsim/framework/api/stepped_run.hpp"
#include "anchorsim/framework/api/sweep.hpp"
#include "anchorsim/framework/api/verify.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {
namespace {

constexpr std::string_view small_hall = R"(
layout:
  map: |
    a.a.a.a.a
    .........
    e.e###e.e
    .........
fleet: {count: 3, buffer: 0.7}
demands: {generate: {count: 6, per_hour: 600}}
)";

/// A front end of the tests' own, so that no option can pass for a flag by chance.
std::string in_brackets(const OptionName& option) {
  std::string text = "[" + option.key;
  for (const std::string& value : option.values) text += " " + value;
  return text + "]";
}

struct Hall : api::Observer {
  void warn(const Message& message) override { warnings.push_back(message.spelled(in_brackets)); }
  void note(const Message& message) override { notes.push_back(message.spelled(in_brackets)); }
  void progress(std::string_view, std::size_t now, std::size_t) override { done = now; }
  bool interrupted() override { return stop; }

  api::SweepRequest study_of(const std::string& factor) const {
    return {.scenario = scenario, .vary = {factor}, .replications = 1, .jobs = 1, .output = output};
  }

  Scratch scratch;
  std::filesystem::path scenario = scratch.write("hall.yaml", small_hall);
  std::filesystem::path output = scratch / "out.db";
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  std::size_t done = 0;
  bool stop = false;
};

template <class Result>
nlohmann::json timeless_json(const Result& result) {
  nlohmann::json document = nlohmann::json::parse(api::to_json(result));
  document.erase("wall");
  return document;
}

}  // namespace

TEST_CASE("a message keeps its options as data until it is shown") {
  const InputError error(Message::option("near_miss") + " or " +
                         Message::option("vary", {"a=1", "b=2"}) + " or " +
                         Message::option("sbatch", {"--mem=4G"}));
  CHECK(error.option() == "near_miss");
  CHECK(error.message().spelled(in_brackets) ==
        "[near_miss] or [vary a=1 b=2] or [sbatch --mem=4G]");
  CHECK(std::string(error.what()) == "--near-miss or --vary a=1 --vary b=2 or --sbatch=--mem=4G");

  const InputError plain("the file --force is missing");
  CHECK(plain.option().empty());
  CHECK(plain.message().spelled(in_brackets) == "the file --force is missing");
}

TEST_CASE_METHOD(Hall, "a bad request is refused with the key of its option") {
  const auto refused = [&](const std::string& key, auto command, const auto& request) {
    CAPTURE(key);
    try {
      command(request, *this);
      FAIL("the request was accepted");
    } catch (const InputError& error) {
      CHECK(error.option() == key);
      CHECK_THAT(error.message().spelled(in_brackets),
                 ContainsSubstring("[" + key) && !ContainsSubstring("--"));
    }
  };
  const double nan = std::numeric_limits<double>::quiet_NaN();
  const auto taken = scratch.write("taken.db", "mine");
  const auto table = scratch.write("table.csv", "vehicle,time,x,y\na,0,0,0\n");

  refused("set", api::run, api::RunRequest{.scenario = scenario, .settings = {"fleet.count=-1"}});
  refused("force", api::run, api::RunRequest{.scenario = scenario, .output = taken});
  refused("force", api::check, api::CheckRequest{.file = scenario, .report = taken});
  refused("force", api::verify, api::VerifyRequest{.file = table, .buffer = 1, .report = taken});
  refused("buffer", api::check, api::CheckRequest{.file = scenario, .buffer = -1});
  refused("buffer", api::verify, api::VerifyRequest{.file = table});
  refused("speed", api::verify, api::VerifyRequest{.file = table, .buffer = 1, .speed = nan});
  refused("near_miss", api::verify, api::VerifyRequest{.file = table, .buffer = 2, .near_miss = 1});
  refused("decimal", api::verify,
          api::VerifyRequest{.file = table, .buffer = 1, .table = {.decimal = ";"}});
  refused("vary", api::sweep, study_of("fleet.speed=-1,-2"));
  refused("timeout", api::sweep,
          api::SweepRequest{.scenario = scenario, .timeout = nan, .output = output});
  refused("jobs", api::sweep, api::SweepRequest{.scenario = scenario, .jobs = 0, .output = output});
  refused("pack", api::sweep, api::SweepRequest{.scenario = scenario, .output = output, .pack = 2});
  refused("by", api::compare, api::CompareRequest{.a = taken, .b = taken, .by = "fleet.count"});
  refused("lift_time", api::convert,
          api::ConvertRequest{.input = scenario, .output = output, .lift_time = -1});
  refused("timetable", api::export_tables, api::ExportRequest{.input = taken});
  refused("buffer", api::init, api::InitRequest{.buffer = nan, .output = output});
  CHECK_FALSE(exists(output));
  CHECK(warnings.empty());
}

TEST_CASE_METHOD(Hall, "a run is the same on disk, in memory and in steps") {
  RecentScenario recent;
  const std::vector<std::string> settings{"seed=7"};
  const api::RunResult stored =
      api::run({.scenario = scenario, .settings = settings, .output = output}, *this);
  CHECK(stored.audit.verdict.ok());
  CHECK(done == 6);

  const api::RunResult kept = api::run({.scenario = scenario,
                                        .settings = settings,
                                        .temporary_output = [&] { return scratch / "unused.db"; },
                                        .recent = &recent},
                                       *this);
  CHECK_FALSE(kept.database);
  CHECK(timeless_json(kept) == timeless_json(stored));

  api::SteppedRun stepped({.scenario = scenario, .settings = settings}, *this);
  stepped.simulation().advance(stepped.time_ahead(20));
  CHECK_THROWS_AS(stepped.time_ahead(10), InputError);
  CHECK(timeless_json(stepped.finish()) == timeless_json(stored));
}

TEST_CASE_METHOD(Hall, "a report is written only once its result has been shown") {
  const auto page = scratch / "check.html";
  const api::CheckResult result = api::check({.file = scenario, .report = page}, *this);
  CHECK_FALSE(exists(page));
  api::write_report(result, *this);
  CHECK_THAT(contents_of(page), ContainsSubstring("<html"));
  CHECK(notes == std::vector{"wrote the report " + page.string()});
}

TEST_CASE_METHOD(Hall, "a failed variant is told in the caller's spelling, and stored with flags") {
  const api::SweepResult result = api::sweep(study_of("fleet.speed=1,-1"), *this);
  CHECK(result.status == api::SweepStatus::done);
  REQUIRE(warnings.size() == 1);
  CHECK(warnings[0].starts_with("fleet.speed=-1: [vary] fleet.speed: "));
  const std::string reason = timeless_json(result)["variants"][1]["reason"];
  CHECK(reason.starts_with("--vary fleet.speed: "));
  CHECK(read_study(output).summaries.at(1).reason == reason);
}

TEST_CASE_METHOD(Hall, "a warning about an override is stored with flags") {
  const api::RunResult result = api::run(
      {.scenario = scenario,
       .settings = {"demands={list: [{release: 9, deadline: 1, pickup: 0_2, dropoff: 8_2}]}"},
       .output = output},
      *this);
  REQUIRE_FALSE(warnings.empty());
  CHECK(warnings[0].starts_with("[set] demands: the deadline"));
  const std::string warning = timeless_json(result)["warnings"][0];
  CHECK(warning.starts_with("--set demands: the deadline"));
  CHECK(RunReader(output).scenario().warnings.at(0) == warning);
}

TEST_CASE_METHOD(Hall, "a sweep that its observer interrupts goes on with the same request") {
  stop = true;
  CHECK(api::sweep(study_of("fleet.count=1,2"), *this).status == api::SweepStatus::interrupted);
  CHECK_THAT(notes.at(0), ContainsSubstring("interrupted with 0 runs stored"));
  stop = false;
  CHECK(api::sweep(study_of("fleet.count=1,2"), *this).study.records.size() == 2);
}

}  // namespace anchorsim::test
