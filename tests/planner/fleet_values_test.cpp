// What a rule is told when it asks the whole fleet for a value that each class has for itself.
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

namespace {

Fleet carts_and_trucks(std::size_t carts, std::size_t trucks) {
  return fleet_of({{.count = carts, .speed = 1, .name = "cart"},
                   {.count = trucks,
                    .speed = 2,
                    .load_time = Time(3000),
                    .acceleration = 0.5,
                    .name = "truck"}});
}

}  // namespace

TEST_CASE("a fleet's values read like those of the one class that has vehicles") {
  const FleetValues fleet(carts_and_trucks(0, 2));
  CHECK(10 / fleet.speed == 5);
  CHECK((fleet.load_time + Time(1000)).seconds() == 4);
  CHECK(fleet.load_time.seconds() == 3);
  CHECK(fleet.acceleration.value_or(0) == 0.5);
  CHECK((!fleet.battery && !fleet.reverse));
}

TEST_CASE("with several classes, a value of one class names the call to use instead") {
  const FleetValues fleet(carts_and_trucks(1, 1));
  CHECK(fleet.count == 2);
  CHECK(fleet.of(VehicleId{1}).speed == 2);
  CHECK(std::isnan(static_cast<const Fleet&>(fleet).speed));
  CHECK_THROWS_WITH(10 / fleet.speed, Catch::Contains("read fleet().of(vehicle).speed"));
  CHECK_THROWS_WITH(fleet.load_time.seconds(), Catch::Contains("fleet().of(vehicle).load_time"));
}

TEST_CASE("with several classes, travel is a rule error that names travel_of") {
  test::Situation line({"1--A--B--2"});
  line.fleet = carts_and_trucks(1, 1);
  line.assignment = [](const View& view) {
    view.travel(NodeId{0}, NodeId{1});
    return Decision();
  };
  CHECK_THROWS_WITH(line.run(),
                    Catch::Contains("assignment rule") && Catch::Contains("travel_of("));
}
