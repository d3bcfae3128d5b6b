// Sites for classes and batteries, as a user meets them: through `check` and a verified `run`.
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/files.hpp"

using namespace anchorsim::test;

namespace {

using Ids = std::vector<std::string>;

///   C1    Bay1  Bay2
///   :      |     |
///  Dock - Hall - Rack .. Lab     The dotted lanes are for carts.
///          |
///         Bay3
const std::string yard_of_classes = R"(layout:
  nodes:
    - {id: Dock, x: 0, y: 0}
    - {id: Hall, x: 10, y: 0}
    - {id: Rack, x: 20, y: 0}
    - {id: Lab, x: 30, y: 0}
    - {id: C1, x: 0, y: 5, charger: true}
    - {id: Bay1, x: 10, y: 5}
    - {id: Bay2, x: 20, y: 5}
    - {id: Bay3, x: 10, y: -5}
  edges:
    - {from: Dock, to: Hall}
    - {from: Hall, to: Rack}
    - {from: Rack, to: Lab, only: [cart]}
    - {from: Dock, to: C1, only: [cart]}
    - {from: Hall, to: Bay1}
    - {from: Rack, to: Bay2}
    - {from: Hall, to: Bay3}
  stations: [Dock, Rack, Lab]
  groups: {Far: [Lab, Rack]}
fleet:
  classes:
    - {name: fork, count: 1, buffer: 3}
    - {name: cart, count: 2, buffer: 1}
demands: {generate: {count: 12, per_hour: 200}}
)";

/// A one-way loop with a spur to Lab that only carts may take.
const std::string loop_of_classes = R"(layout:
  nodes:
    - {id: A, x: 0, y: 0, station: true}
    - {id: B, x: 10, y: 0}
    - {id: Fork, x: 10, y: 5}
    - {id: C, x: 10, y: 10, station: true}
    - {id: D, x: 0, y: 10}
    - {id: Lab, x: 15, y: 5, station: true}
  edges:
    - {from: A, to: B, one_way: true}
    - {from: B, to: Fork, one_way: true}
    - {from: Fork, to: C, one_way: true}
    - {from: C, to: D, one_way: true}
    - {from: D, to: A, one_way: true}
    - {from: Fork, to: Lab, only: [cart]}
fleet: {buffer: 1, classes: [{name: fork, count: 2}, {name: cart, count: 1}]}
demands: {generate: {count: 12, per_hour: 200}}
)";

const std::string small_battery = "{capacity: 60, driving: 300, charging: 3000}";

Outcome on_site(const std::string& command, const std::string& scenario, const Ids& settings) {
  const Scratch scratch;
  scratch.write("s.yaml", scenario);
  Ids arguments{command, "s.yaml", "--json"};
  for (const std::string& setting : settings) arguments.insert(arguments.end(), {"--set", setting});
  return run_cli(arguments, scratch.path());
}

nlohmann::json site_json(const std::string& command, const std::string& scenario,
                         const Ids& settings = {}) {
  const Outcome outcome = on_site(command, scenario, settings);
  INFO(outcome.err << outcome.out);
  REQUIRE(outcome.status == 0);
  return nlohmann::json::parse(outcome.out);
}

std::string reason_rejected(const std::string& demand, Ids settings = {}) {
  settings.push_back("demands={list: [" + demand + "]}");
  const auto rejections = site_json("check", yard_of_classes, settings).at("rejections");
  return rejections.empty() ? "" : rejections.at(0).at("reason").get<std::string>();
}

std::string drawn_with_batteries(const std::string& map, const std::string& charger, int count) {
  return "layout: {cell: 4, map: \"" + map + "\", chargers: [\"" + charger +
         "\"]}\nfleet: {buffer: 1, count: " + std::to_string(count) +
         ", battery: " + small_battery + "}\ndemands: {generate: {count: 60, per_hour: 60}}\n";
}

}  // namespace

TEST_CASE("check tells each class's places, and the barred lane before a station") {
  const auto check = site_json("check", yard_of_classes);
  const auto& fork = check.at("classes").at(0);
  CHECK(fork.at("stations") == Ids{"Dock", "Rack"});
  CHECK(fork.at("chargers").empty());
  CHECK(fork.at("out_of_reach").at(0).at("node") == "Lab");
  CHECK(fork.at("out_of_reach").at(0).at("reason") ==
        R"(the lane from "Rack" to "Lab" is only for "cart")");
  CHECK(check.at("classes").at(1).at("stations") == Ids{"Dock", "Rack", "Lab"});
  CHECK(check.at("max_fleet") == 4);
  CHECK(fork.at("max_count") == 2);

  const Scratch scratch;
  scratch.write("s.yaml", yard_of_classes);
  CHECK_THAT(run_cli({"check", "s.yaml"}, scratch.path()).out,
             ContainsSubstring(R"(Out of reach  "Lab": the lane from "Rack" to "Lab" is only)"));
}

TEST_CASE("a listed anchor keeps one class from a station, and another goes round it") {
  const auto check = site_json(
      "check", yard_of_classes,
      {"layout.anchors=[Nook, Bay2]", "fleet.classes.cart.count=1",
       "layout.edits=[{add_node: {id: Nook, x: 10, y: 1}}, {add_lane: {from: Nook, to: Rack, only: "
       "[cart]}}, {add_lane: {from: Dock, to: Rack, via: [[10, -12]], only: [cart]}}]"});
  const auto& fork = check.at("classes").at(0);
  CHECK(fork.at("out_of_reach").at(0).at("node") == "Dock");
  CHECK(fork.at("out_of_reach").at(0).at("reason") ==
        R"(a vehicle parked at "Nook" is in the way)");
  CHECK(check.at("stations").size() == 3);
}

TEST_CASE("carts park in bays that are too close together for a forklift") {
  // A cart keeps 1 m from a cart, and 2.5 m from the forklift. Only Far is 4 m from all else.
  const std::string bays = R"(layout:
  nodes:
    - {id: A, x: 0, y: 0}
    - {id: B, x: 20, y: 0}
    - {id: Far, x: -5, y: 0}
    - {id: Near1, x: 4, y: 3}
    - {id: Near2, x: 6, y: 3}
    - {id: Near3, x: 8, y: 3}
    - {id: Hall, x: 6, y: 0, no_wait: true}
  edges:
    - {from: Far, to: A}
    - {from: A, to: Hall}
    - {from: Hall, to: B}
    - {from: Hall, to: Near1}
    - {from: Hall, to: Near2}
    - {from: Hall, to: Near3}
  stations: [A, B]
fleet: {classes: [{name: fork, count: 1, buffer: 4}, {name: cart, count: 3, buffer: 1}]}
demands: {generate: {count: 20, per_hour: 300}}
)";
  const Ids settings = GENERATE(Ids{}, Ids{"layout.anchors=[Near1, Near2, Near3, Far]"},
                                Ids{"fleet.start=random"}, Ids{"planner.search=chain"},
                                Ids{"planner.execution=guarded"}, Ids{"planner.idle=stay"});
  CAPTURE(settings);
  const auto check = site_json("check", bays, settings);
  CHECK(check.at("slots").empty());
  CHECK(check.at("classes").at(0).at("anchors") == Ids{"Far"});
  CHECK(check.at("classes").at(0).at("stations") == Ids{"A", "B"});
  CHECK(check.at("classes").at(1).at("anchors").size() == 4);
  CHECK(site_json("run", bays, settings).at("delivered") == 20);

  const Outcome too_wide = on_site("check", bays, {"fleet.classes.cart.buffer=4"});
  CHECK(too_wide.status == 1);
}

TEST_CASE("a class with too little room is named") {
  CHECK_THAT(on_site("run", yard_of_classes, {"fleet.classes.cart.count=4"}).err,
             ContainsSubstring(R"(too few anchors for class "cart")"));
}

TEST_CASE("a demand that no class can carry is rejected with the reason") {
  CHECK(reason_rejected("{pickup: Lab, dropoff: Dock}").empty());
  CHECK(reason_rejected("{pickup: Dock, dropoff: Far, class: fork}").empty());
  CHECK(reason_rejected("{pickup: Lab, dropoff: Dock, class: fork}") ==
        R"(pickup "Lab" is out of reach for class "fork", as the lane from "Rack" to "Lab" is )"
        R"(only for "cart")");
  CHECK_THAT(reason_rejected("{pickup: Dock, dropoff: Lab, vehicle: v1}"),
             ContainsSubstring(R"(dropoff "Lab" is out of reach for v1 of class "fork")"));
  CHECK(reason_rejected("{pickup: Dock, dropoff: Rack, vehicle: v1, class: cart}") ==
        R"(vehicle v1 is not of its class "cart")");
  CHECK(reason_rejected("{pickup: Dock, dropoff: Rack, class: fork}",
                        {"fleet.classes.fork.count=0"}) == R"(class "fork" has no vehicles)");
}

TEST_CASE("a job that no full battery can finish is rejected, unless a nearer station will do") {
  // At 1 m/s and 3600 W, a metre takes 1 Wh. From C1 to Lab and back is 70 m, and to Rack 50 m.
  const Ids weak{"fleet.classes.cart.battery={capacity: 60, driving: 3600, charging: 900}"};
  CHECK(reason_rejected("{pickup: Dock, dropoff: Lab}", weak) ==
        R"(trip from "Dock" to "Lab" takes 70 Wh with the drives from and to a charger, and a )"
        R"(full battery of class "cart" holds 60 Wh)");
  CHECK(reason_rejected("{pickup: Dock, dropoff: Far, class: cart}", weak).empty());
}

TEST_CASE("classes with barred lanes run from any kind of start") {
  for (const char* start : {"anchors", "random", "[Dock, Lab, Bay1]"}) {
    CAPTURE(start);
    CHECK(
        site_json("run", yard_of_classes, {std::string("fleet.start=") + start}).at("delivered") ==
        12);
  }
  CHECK_THAT(on_site("run", yard_of_classes, {"fleet.start=[Lab, Dock, Bay1]"}).err,
             ContainsSubstring("no route to any anchor on the lanes of its class"));
}

TEST_CASE("starts keep the mean of the two buffers") {
  const std::string starts = "fleet.start=[Bay1, Hall, Lab]";
  const Ids wide{starts, "layout.stations=[Dock, Rack]", "fleet.classes.fork.buffer=5"};
  CHECK(site_json("check", yard_of_classes, wide).at("ok") == true);
  CHECK_THAT(
      on_site("run", yard_of_classes, {"fleet.start=[Hall, {from: Hall, to: Rack, at: 0.15}, Lab]"})
          .err,
      ContainsSubstring("1.5 m apart, with a buffer of 2 m"));
  CHECK(site_json("run", yard_of_classes,
                  {"fleet.start=[Hall, {from: Hall, to: Rack, at: 0.2}, Lab]"})
            .at("delivered") == 12);
}

TEST_CASE("classes make way on the loop that they share, and a cart still gets up its spur") {
  const auto check = site_json("check", loop_of_classes);
  CHECK(check.at("slots").size() == 4);
  CHECK(check.at("classes").at(1).at("stations") == Ids{"A", "C", "Lab"});
  CHECK(site_json("run", loop_of_classes).at("delivered") == 12);
}

TEST_CASE("one marked charger is enough for a fleet, wherever it is") {
  const auto [map, charger, count] = GENERATE(table<std::string, std::string, int>({
      {R"(.#.#.#.\ne.....e)", "0_0", 3},     // In a bay, with a spare one.
      {R"(e...e\n.###.\ne...e)", "2_0", 3},  // On a ring, where vehicles make way.
      {R"(e...e)", "2_0", 1},                // In a lone vehicle's corridor.
      {R"(.#.#.\ne...e)", "0_1", 2},         // At a station.
  }));
  CAPTURE(map);
  const std::string scenario = drawn_with_batteries(map, charger, count);
  const auto check = site_json("check", scenario);
  CHECK(check.at("chargers") == Ids{charger});
  CHECK(check.at("dropped_stations").empty());
  const auto run = site_json("run", scenario);
  CHECK(run.at("delivered") == 60);
  CHECK(run.at("ran_flat") == 0);
  CHECK(run.at("share_charging") > 0);
}

TEST_CASE("a cart gets off the charger though a fork has taken its only other place") {
  // The fork has no work and stands at Bay1. Bay2 is free, but only for forks.
  const auto run =
      site_json("run", yard_of_classes,
                {"layout.edits=[{limit_classes: {from: Rack, to: Bay2, only: [fork]}}]",
                 "fleet.start=[Bay1, C1, Bay3]", "fleet.classes.cart.battery=" + small_battery,
                 "demands.generate={count: 40, per_hour: 60, class: cart}"});
  CHECK(run.at("delivered") == 40);
  CHECK(run.at("ran_flat") == 0);
}

TEST_CASE("a class that can reach no charger is warned of, and runs flat") {
  const Ids settings{"fleet.battery={capacity: 5, driving: 300, charging: 900}",
                     "demands.generate.class=fork"};
  const Outcome outcome = on_site("run", yard_of_classes, settings);
  CHECK_THAT(outcome.err,
             ContainsSubstring(R"(class "fork" have batteries but can reach no charger)"));
  const auto run = nlohmann::json::parse(outcome.out);
  CHECK(run.at("delivered") == 12);
  CHECK(run.at("ran_flat") == 1);
}

TEST_CASE("a charger that cannot be a slot is named with the reason") {
  const auto check =
      site_json("check", yard_of_classes,
                {"fleet.battery=" + small_battery,
                 "layout.edits=[{add_node: {id: C2, x: 50, y: 50, charger: true}}]"});
  CHECK(check.at("unused_chargers").at(0).at("node") == "C2");
  CHECK(check.at("unused_chargers").at(0).at("reason") ==
        "is not on the lanes that any class works on");
}
