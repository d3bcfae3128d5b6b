#include "anchorsim/framework/scenario/settings.hpp"
#include "support/catch.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {

TEST_CASE("a fleet's motion limits are read, and read back from the stored settings") {
  const Scenario scenario = load_text(
      line_scenario, {"fleet.acceleration=0.5", "fleet.deceleration=0.8", "fleet.turn_speed=45",
                      "fleet.corner_angle=0", "fleet.reverse=true", "fleet.speed_loaded=1.25"});
  CHECK(scenario.warnings.empty());
  Scenario copy;
  read_settings(settings_text(scenario), copy);
  for (const Fleet& fleet : {scenario.fleet, copy.fleet}) {
    CHECK(fleet.acceleration == 0.5);
    CHECK(fleet.deceleration == 0.8);
    CHECK(fleet.turn_speed == 45);
    CHECK(fleet.corner_angle == 0);
    CHECK(fleet.reverse);
    CHECK(fleet.speed == 1);
    CHECK(fleet.speed_loaded == 1.25);
  }
}

TEST_CASE("a motion limit that is zero, negative or absurd is refused with its range") {
  const auto [setting, cause] = GENERATE(table<std::string, std::string>({
      {"fleet.acceleration=0", R"("acceleration" must be from 0.001 to 1000, not "0")"},
      {"fleet.acceleration=.inf", R"("acceleration" must be a finite number)"},
      {"fleet.deceleration=-0.5", R"("deceleration" must be from 0.001 to 1000, not "-0.5")"},
      {"fleet.turn_speed=1e9", R"("turn_speed" must be from 0.01 to 100000, not "1e9")"},
      {"fleet.corner_angle=180", R"("corner_angle" must be from 0 to 179, not "180")"},
      {"fleet.speed_loaded=0", R"("speed_loaded" must be from 0.001 to 1000, not "0")"},
      {"fleet.reverse=sometimes", R"("reverse" must be true or false)"},
  }));
  CHECK_THAT(refusal_of_text(line_scenario, {setting}), ContainsSubstring(cause));
}

TEST_CASE("keys that mean nothing to an ideal vehicle get a warning") {
  CHECK(load_text(line_scenario, {"fleet.reverse=true", "fleet.speed_loaded=2"}).warnings ==
        std::vector<std::string>{
            "fleet.reverse has no effect until acceleration, deceleration or turn_speed is set"});
  CHECK(load_text(line_scenario, {"fleet.corner_angle=30"}).warnings.size() == 1);
  CHECK(
      load_text(line_scenario, {"fleet.corner_angle=30", "fleet.deceleration=1"}).warnings.empty());
}

}  // namespace anchorsim::test
