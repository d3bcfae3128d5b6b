// The public benchmark and the planner's example, as a user would run them.
#include <fmt/core.h>

#include "anchorsim/framework/files/yaml.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

using namespace anchorsim;

TEST_CASE("50 vehicles serve the Kiva benchmark in 84.52 s a demand, the same each time") {
  const auto kiva = test::shared_path("data/kiva");
  if (!kiva) return;
  const test::Scratch scratch;
  scratch.write(
      "kiva.yaml",
      fmt::format("layout: {{file: {}}}\nfleet: {{buffer: 0.707}}\ndemands: {{file: {}}}\n",
                  yaml_text((*kiva / "kiva-50-500-5.map").string()),
                  yaml_text((*kiva / "kiva-10.task").string())));
  for (const std::string name : {"a", "b"}) {
    const auto run =
        test::run_cli({"run", "kiva.yaml", "-o", name + ".db", "--json"}, scratch.path());
    REQUIRE(run.status == 0);
    const Yaml figures = Yaml::parse(run.out, "output");
    CHECK(figures["delivered"].number() == 500);
    CHECK(figures["violations"].number() == 0);
    CHECK(figures["service_time_mean"].number() == Approx(84.524356).epsilon(0).margin(1e-6));
    REQUIRE(test::run_cli({"export", name + ".db", "--timetable", name + ".csv"}, scratch.path())
                .status == 0);
  }
  CHECK((test::contents_of(scratch / "a.csv") == test::contents_of(scratch / "b.csv")));
}

TEST_CASE("the controller example prints time paths that the verifier accepts") {
  const auto controller = test::execute({test::build_path("bin/controller")});
  REQUIRE(controller.status == 0);
  CHECK_THAT(controller.out, ContainsSubstring("v1,23.000,20,0,East"));
  const test::Scratch scratch;
  CHECK(test::run_cli({"verify", scratch.write("paths.csv", controller.out), "--buffer", "1"})
            .status == 0);
}

TEST_CASE("the guarded controller example keeps the buffer although a vehicle stops") {
  const auto controller = test::execute({test::build_path("bin/guarded_controller")});
  REQUIRE(controller.status == 0);
  CHECK_THAT(controller.out, ContainsSubstring("v1,70.000,8,0,"));
  CHECK_THAT(controller.out, ContainsSubstring("v1,82.000,20,0,East"));
  const test::Scratch scratch;
  CHECK(test::run_cli({"verify", scratch.write("paths.csv", controller.out), "--buffer", "1"})
            .status == 0);
}
