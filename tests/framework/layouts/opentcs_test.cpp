#include "reading.hpp"

namespace anchorsim::test {
namespace {

std::string tcs_point(std::string_view name, int x, int z, std::string_view inner = "") {
  return fmt::format(R"(<point name="{}" positionX="{}" positionY="0" positionZ="{}">{}</point>)",
                     name, x, z, inner);
}

std::string tcs_path(char from, char to, std::string_view inner = "", int reverse_speed = 0) {
  return fmt::format(R"(<path name="{0}{1}" sourcePoint="{0}" destinationPoint="{1}" )"
                     R"(maxReverseVelocity="{3}">{2}</path>)",
                     from, to, inner, reverse_speed);
}

std::string tcs_property(std::string_view name, std::string_view value) {
  return fmt::format(R"(<property name="tcs:{}" value="{}"/>)", name, value);
}

ImportedLayout read_plant(const std::string& inner, const LayoutOptions& options = {}) {
  return read_map("<model>" + inner + "</model>", options);
}

const std::string tcs_pair = tcs_point("A", 0, 0) + tcs_point("B", 5000, 0);

}  // namespace

TEST_CASE("openTCS heights make levels, which lifts and ramps join") {
  const ImportedLayout plant = read_plant(
      tcs_point("C", 0, 6000) + tcs_point("A", 0, 0) + tcs_point("B", 0, 3000) +
          tcs_point("R", 4000, 3000) + tcs_path('A', 'B') + tcs_path('C', 'A') + tcs_path('A', 'R'),
      {.lift_time = Time(7000)});
  CHECK(plant.layout.levels == Lines{"0 m", "3 m", "6 m"});
  CHECK(node_lines(plant.layout) ==
        Lines{"C (0, 0) on 6 m", "A (0, 0) on 0 m", "B (0, 0) on 3 m", "R (4, 0) on 3 m"});
  CHECK(arc_lines(plant.layout) == Lines{"A>B 7 s", "C>A 14 s", "A>R 5 m"});
  CHECK(zone_lines(plant.layout) == Lines{"lift at C: C A B R A>B C>A A>R"});
}

TEST_CASE("an uneven floor in openTCS is one level") {
  const ImportedLayout plant = read_plant(tcs_point("A", 0, -20) + tcs_point("B", 5000, 1200));
  CHECK(node_lines(plant.layout) == Lines{"A (0, 0)", "B (5, 0)"});
  CHECK(plant.notes ==
        Lines{R"(points under 1.5 m above others are on the same level as those: "B")"});
}

TEST_CASE("an openTCS door is no station, but a conveyor that is also a peripheral is") {
  const ImportedLayout plant = read_plant(
      tcs_pair + tcs_point("C", 9000, 0) + tcs_point("D", 12000, 0) +
      tcs_path('A', 'B', R"(<peripheralOperation name="Go" locationName="Light"/>)") + R"(
<locationType name="Door"><allowedOperation name="NOP"/><allowedPeripheralOperation name="Open"/></locationType>
<locationType name="Belt"><allowedOperation name="Load"/><allowedPeripheralOperation name="Run"/></locationType>
<locationType name="Plain"/>
<location name="Gate" type="Door"><link point="A"/></location>
<location name="Inlet" type="Belt"><link point="B"/></location>
<location name="Light" type="Plain"><link point="C"/></location>
<location name="Desk" type="Plain"><link point="D"/></location>)");
  CHECK(node_lines(plant.layout) ==
        Lines{"A (0, 0)", "B (5, 0) station", "C (9, 0)", "D (12, 0) station"});
  CHECK_THAT(notes_of(plant), ContainsSubstring(R"(are no stations: "Gate" and "Light")"));
}

TEST_CASE("nobody waits at an openTCS report point, unless it is also a charger") {
  const std::string points = edited(tcs_pair, "<point ", R"(<point type="REPORT_POSITION" )");
  const ImportedLayout plant = read_plant(
      points +
      R"(<location name="Plug"><link point="B"><allowedOperation name="CHARGE"/></link></location>)");
  CHECK(node_lines(plant.layout) == Lines{"A (0, 0) no_wait", "B (5, 0) charger"});
}

TEST_CASE("an infinite routing cost closes that direction of an openTCS path") {
  const auto with_cost = [](std::string_view key, std::string_view value) {
    return read_plant(tcs_pair + tcs_path('A', 'B', tcs_property(key, value), 500));
  };
  CHECK(arc_lines(with_cost("routingCostForward", "Infinity").layout) == Lines{"B>A 0.5 m/s"});
  CHECK(arc_lines(with_cost("routingCostReverse", "Infinity").layout) == Lines{"A>B"});
  CHECK(
      with_cost("routingCostReverse", "Infinity").notes ==
      Lines{
          R"(directions with an infinite, negative or unreadable routing cost are closed: "AB")"});
  for (const char* closed : {"-1", "NaN", "high", ""})
    CHECK(arc_lines(with_cost("routingCostForward", closed).layout) == Lines{"B>A 0.5 m/s"});
  for (const char* open : {"0", "1e3", "2.5d"})
    CHECK(arc_lines(with_cost("routingCostForward", open).layout).size() == 2);
  const ImportedLayout finite = with_cost("routingCostForward", "9000");
  CHECK(arc_lines(finite.layout) == Lines{"A>B", "B>A 0.5 m/s"});
  CHECK_THAT(notes_of(finite), ContainsSubstring("routing costs are ignored"));
}

TEST_CASE("an openTCS routing cost holds for one routing group") {
  const std::string site =
      tcs_pair + tcs_path('A', 'B', tcs_property("routingCostForwardFork", "Infinity"), 500) +
      "<vehicle>" + tcs_property("routingGroup", "Fork") + "</vehicle>";
  CHECK(arc_lines(read_plant(site).layout) == Lines{"B>A 0.5 m/s"});
  const ImportedLayout mixed = read_plant(site + "<vehicle/>");
  CHECK(arc_lines(mixed.layout) == Lines{"A>B", "B>A 0.5 m/s"});
  CHECK_THAT(notes_of(mixed), ContainsSubstring(R"(set layout.graph for "Fork")"));
  CHECK(arc_lines(read_plant(site + "<vehicle/>", {.graph = "Fork"}).layout) ==
        Lines{"B>A 0.5 m/s"});
}

TEST_CASE("the bounding box of an openTCS point is not dropped in silence") {
  CHECK(read_plant(tcs_point("A", 0, 0, R"(<maxVehicleBoundingBox length="900"/>)") +
                   tcs_point("B", 5000, 0, R"(<maxVehicleBoundingBox length="1000"/>)") +
                   tcs_path('A', 'B', "") + R"(<vehicle><boundingBox length="1000"/></vehicle>)")
            .notes ==
        Lines{R"(vehicles that are larger than the point's bounding box may still use: "A")"});
}

}  // namespace anchorsim::test
