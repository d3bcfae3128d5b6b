#include "reading.hpp"

namespace anchorsim::test {
namespace {

std::string porter_config() {
  return contents_of(source_path("tests/fixtures/fleets/rmf-porter.yaml"));
}

Lines vehicle_lines(const VehicleKind& kind) {
  Lines lines;
  for (const auto& [name, start, charger] : kind.vehicles) {
    lines.push_back(fmt::format("{} at {}, charges at {}", name, start, charger));
  }
  return lines;
}

std::string plant_with(const std::string& vehicles) {
  return edited(layout_fixture("opentcs-7.xml"), "</model>", vehicles + "</model>");
}

}  // namespace

TEST_CASE("an Open-RMF fleet configuration comes out in a scenario's units") {
  const VehicleKind kind = read_fleet_file(porter_config(), "fleet");
  CHECK(kind.name == "porter");
  CHECK(kind.speed == 1.25);
  CHECK(kind.acceleration == 0.4);
  CHECK(kind.deceleration == 0.4);
  CHECK(kind.turn_speed.value_or(0) == Approx(28.648).margin(0.001));
  CHECK(kind.corner_angle == 1);
  const Footprint footprint = kind.footprint.value_or(Footprint());
  CHECK(2 * footprint.radius + footprint.clearance == Approx(0.95));
  CHECK(kind.reverse == false);
  const Battery battery = kind.battery.value_or(Battery());
  CHECK(battery.capacity == 480);
  CHECK(battery.charging == 600);
  CHECK(battery.standing == 15);
  CHECK(battery.driving == 15);
  CHECK(battery.per_metre == Approx(0.0218));  // 0.1 * 80 * 9.81 / 3600
  CHECK(battery.reserve == 0.15);
  CHECK(kind.low == 0.15);
  CHECK(kind.full == 0.95);
  CHECK(vehicle_lines(kind) == Lines{"porter1 at , charges at dock"});
  CHECK_FALSE(read_fleet_file(porter_config() + "  account_for_battery_drain: False", "f").battery);
}

TEST_CASE("an older fleet configuration lists its robots beside the fleet") {
  const VehicleKind kind = read_fleet_file(
      contents_of(source_path("tests/fuzz/seeds/rmf_fleet/robots-apart.yaml")), "fleet");
  CHECK(vehicle_lines(kind) == Lines{"r1 at hall, charges at dock"});
  CHECK(kind.footprint == Footprint{.radius = 0.3});
  CHECK_FALSE(kind.battery);
}

TEST_CASE("each mistake in a fleet configuration is named with its line") {
  const auto [before, after, message] = GENERATE(table<std::string, std::string, std::string>({
      {"rmf_fleet", "levels", "fleet: is not an Open-RMF fleet configuration"},
      {"[1.25, 0.4]", "1.25", R"(fleet:4: "linear" must be [speed, acceleration])"},
      {"[1.25, 0.4]", "[1,25, 0,4]", R"(fleet:4: "linear" must be [speed, acceleration])"},
      {"[1.25, 0.4]", "[0, 0.4]", R"(fleet:4: "linear" must be from 0.001)"},
      {"footprint", "size", R"("footprint" is missing)"},
      {"vicinity", "Vicinity", R"(fleet:8: unknown key "Vicinity"; did you mean "vicinity"?)"},
      {"voltage: 48", "voltage: 48V", R"(fleet:11: "voltage" must be a finite number)"},
      {"mechanical_system", "body", R"("mechanical_system" is missing)"},
      {"0.15", "15", R"(fleet:20: "recharge_threshold" must be from 0 to 0.95)"},
      {"0.95", "0.1", R"(fleet:21: "recharge_soc" must be above)"},
  }));
  CHECK_THROWS_WITH(read_fleet_file(edited(porter_config(), before, after), "fleet"),
                    ContainsSubstring(message));
}

TEST_CASE("openTCS vehicles with the same values are one kind") {
  const std::string tug = R"(maxVelocity="1500" maxReverseVelocity="0" energyLevelCritical="25"
    energyLevelFullyRecharged="30" energyLevelSufficientlyRecharged="80">
    <boundingBox length="1400" width="600" referenceOffsetX="100" referenceOffsetY="-300"/>)";
  const std::string text =
      plant_with(R"(<vehicle name="Tug-01" )" + tug + R"(</vehicle>
    <vehicle name="7" length="900" maxVelocity="800" maxReverseVelocity="400">
      <property name="loopback:deceleration" value="-250"/>
      <property name="loopback:operatingTime" value="4000"/></vehicle>
    <vehicle name="Tug-02" )" +
                 tug + R"(<property name="loopback:initialPosition" value="Bay"/></vehicle>)");
  const std::vector<VehicleKind> kinds = read_map(text, {.survey = true}).vehicles;
  REQUIRE(kinds.size() == 2);
  CHECK(kinds[0].name == "Tug");
  CHECK(vehicle_lines(kinds[0]) == Lines{"Tug-01 at , charges at ", "Tug-02 at Bay, charges at "});
  const Footprint box = kinds[0].footprint.value_or(Footprint());
  CHECK(box.points.at(0).x == Approx(0.6));
  CHECK(box.points.at(0).y == Approx(0.6));
  CHECK(box.points.at(2).x == Approx(-0.8));
  CHECK(kinds[1].speed_reverse == 0.4);
  CHECK(kinds[0].speed == 1.5);
  CHECK(kinds[0].reverse == false);
  CHECK(kinds[0].low == 0.25);
  CHECK(kinds[0].full == 0.8);
  CHECK(kinds[1].buffer == 0.9);
  CHECK(kinds[1].reverse == true);
  CHECK(kinds[1].deceleration == 0.25);
  CHECK(kinds[1].load_time == 4);
}

TEST_CASE("an openTCS operating time may be long, 0 or unset") {
  const auto [value, seconds] =
      GENERATE(table<std::string, double>({{"600000", 600}, {"0", 0}, {"", 5}}));
  const std::string text =
      plant_with(R"(<vehicle name="V"><property name="loopback:operatingTime" value=")" + value +
                 R"("/></vehicle>)");
  CHECK(read_map(text, {.survey = true}).vehicles.at(0).load_time == seconds);
}

TEST_CASE("a faulty openTCS vehicle is refused only where vehicles are read") {
  const std::string text = plant_with(R"(<vehicle name="V" maxVelocity="fast"/>)");
  CHECK(refusal_of(text) == "accepted");
  CHECK(refusal_of(text, {.survey = true}) ==
        R"(site:27: "maxVelocity" must be a finite number, not "fast")");
}

}  // namespace anchorsim::test
