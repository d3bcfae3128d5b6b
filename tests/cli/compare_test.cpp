#include "cli/results.hpp"

namespace anchorsim::test {
namespace {

constexpr std::string_view compared_grid = R"(
layout: {grid: {size: 5, spacing: 3}}
fleet: {count: 3, buffer: 1}
demands: {generate: {count: 200, per_hour: 200}}
)";

}  // namespace

TEST_CASE("compare pairs the variants of two studies, and says when there is no evidence") {
  const Scratch scratch;
  scratch.write("site.yaml", compared_grid);
  const auto sweep = [&](const std::string& name, const std::string& setting) {
    json_result({"sweep", "site.yaml", "--vary", "fleet.count=2,3", "--replications", "3", "--set",
                 "demands.generate.count=20", "--set", setting, "-o", name},
                scratch.path());
  };
  sweep("slow.db", "fleet.speed=1");
  sweep("fast.db", "fleet.speed=2");

  const nlohmann::json comparisons =
      json_result({"compare", "slow.db", "fast.db"}, scratch.path())["comparisons"];
  REQUIRE(comparisons.size() == 2);
  CHECK(comparisons[1]["a"] == "slow.db fleet.count=3");
  CHECK(comparisons[1]["b"] == "fast.db fleet.count=3");
  CHECK(comparisons[1]["pairs"] == 3);
  CHECK(comparisons[1]["metrics"]["service_time_mean"]["evidence"] == "lower");
  CHECK(comparisons[1]["metrics"]["service_time_mean"]["difference"]["high"] < 0);

  CHECK_THAT(run_cli({"compare", "slow.db", "slow.db"}, scratch.path()).out,
             ContainsSubstring("no evidence of a difference in mean service time"));
  check_refusal(run_cli({"compare", "slow.db", "--by", "fleet.cont"}, scratch.path()),
                "did you mean");
}

TEST_CASE("two runs get an interval only if they had the same demands") {
  const Scratch scratch;
  scratch.write("site.yaml", compared_grid);
  json_result({"run", "site.yaml", "-o", "slow.db"}, scratch.path());
  json_result({"run", "site.yaml", "--set", "fleet.speed=2", "-o", "fast.db"}, scratch.path());
  json_result({"run", "site.yaml", "--set", "seed=2", "-o", "other.db"}, scratch.path());
  const auto service = [&](const std::string& name) {
    return json_result({"compare", "slow.db", name},
                       scratch.path())["comparisons"][0]["metrics"]["service_time_mean"];
  };
  const nlohmann::json faster = service("fast.db");
  CHECK(faster["evidence"] == "lower");
  CHECK(faster["difference"]["mean"].get<double>() ==
        Approx(faster["b"].get<double>() - faster["a"].get<double>()));
  CHECK(service("other.db")["evidence"] == "untested");

  check_refusal(run_cli({"compare", "slow.db", source_path("tests/fixtures/study/format-1.db")},
                        scratch.path()),
                "study");
  check_refusal(run_cli({"compare", "slow.db", "site.yaml"}, scratch.path()), "site.yaml");
}

}  // namespace anchorsim::test
