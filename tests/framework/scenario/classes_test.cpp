#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/settings.hpp"
#include "support/catch.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {
namespace {

const std::string mixed_scenario = R"(layout:
  warehouse: {aisles: 2, bays: 2, cross_aisles: 0, docks: 2, parking: 6, chargers: 2}
fleet:
  buffer: 1
  speed: 2
  acceleration: 0.5
  battery: {capacity: 1200, driving: 300, charging: 900}
  classes:
    - {name: fork, count: 2, buffer: 2, battery: {capacity: 2400, start: 0.5}}
    - {name: cart, count: 1, speed: 1.5, acceleration: null, battery: false}
demands: {list: [{pickup: Dock-1, dropoff: Dock-2, class: Cart}]}
)";

/// As it is read, whatever the site could serve.
Scenario drafted(const std::vector<std::string>& settings = {}, StoredFiles files = {}) {
  files["s.yaml"] = mixed_scenario;
  return ScenarioLoader("s.yaml", std::move(files)).draft({settings}).scenario;
}

std::string starts_in(const Scenario& scenario) {
  std::vector<NodeId> nodes;
  for (const Start& start : scenario.fleet.starts) nodes.push_back(start.from);
  return ids_in(scenario, nodes);
}

}  // namespace

TEST_CASE("classes take the fleet's values as defaults, and read back from the stored settings") {
  const Scenario scenario = drafted({"planner.charging={name: opportunity, low: 0.3}"});
  CHECK(scenario.warnings.empty());
  Scenario copy;
  read_settings(settings_text(scenario), copy);
  CHECK(copy.planner.charging.name == "opportunity");
  CHECK(copy.planner.charging.parameters.at("low") == "0.3");
  for (const Fleet& fleet : {scenario.fleet, copy.fleet}) {
    CHECK(fleet.count == 3);
    CHECK(fleet.buffer == 2);
    const Fleet& fork = fleet.of(id_at<VehicleId>(1));
    CHECK(fork.name == "fork");
    CHECK(fork.speed == 2);
    CHECK(fork.acceleration == 0.5);
    const Battery battery = fork.battery.value_or(Battery());
    CHECK(battery.capacity == 2400);
    CHECK(battery.driving == 300);
    CHECK(battery.standing == 0);
    CHECK(battery.charging == 900);
    CHECK(battery.start == 0.5);
    const Fleet& cart = fleet.of(id_at<VehicleId>(2));
    CHECK(cart.name == "cart");
    CHECK(cart.buffer == 1);
    CHECK(cart.speed == 1.5);
    CHECK_FALSE(cart.acceleration);
    CHECK_FALSE(cart.battery);
  }
}

TEST_CASE("an override reaches a class by its name, or else by its position") {
  CHECK(drafted({"fleet.classes.cart.count=4"}).fleet.count == 6);
  CHECK(drafted({"fleet.classes.1.count=4"}).fleet.count == 6);
  CHECK(drafted({"fleet.classes.FORK.count=0"}).fleet.buffer == 1);
  CHECK(drafted({"fleet.classes.fork=null"}).fleet.classes.size() == 1);
  CHECK(
      drafted({"fleet.classes.fork.name=Acme.F 2", "fleet.classes.Acme.F 2.count=5"}).fleet.count ==
      6);
  CHECK(drafted({"fleet.classes.fork.name=1", "fleet.classes.1.count=5"}).fleet.count == 6);
}

TEST_CASE("fleet.count beside classes is the default for each, and a warning gives the sum") {
  const Scenario unused = drafted({"fleet.count=8"});
  CHECK(unused.fleet.count == 3);
  REQUIRE(unused.warnings.size() == 1);
  CHECK_THAT(unused.warnings[0], ContainsSubstring("the fleet has 3 vehicles") &&
                                     ContainsSubstring("fleet.classes.fork.count"));
  CHECK(drafted({"fleet.count=3"}).warnings.empty());
  CHECK(drafted({"fleet.count=4", "fleet.classes.cart.count=null"}).fleet.count == 6);
}

TEST_CASE("an override that every class overrides in turn gets a warning") {
  CHECK(drafted({"fleet.speed=3", "fleet.battery.driving=9"}).warnings.empty());
  CHECK(drafted({"fleet.speed=3", "fleet.classes.fork.speed=1", "fleet.battery.capacity=9"})
            .warnings ==
        std::vector<std::string>{
            "fleet.speed has no effect, since each class has its own; set fleet.classes.fork.speed",
            "fleet.battery.capacity has no effect, since each class has its own; set "
            "fleet.classes.fork.battery.capacity"});
}

TEST_CASE("a class starts at its own list, or at the next places of the fleet's") {
  CHECK(starts_in(drafted({"fleet.start=[Park-3, Park-2, Park-1]"})) == "Park-3 Park-2 Park-1");
  const Scenario joined =
      drafted({"fleet.start=[Park-3]", "fleet.classes.fork.start=[Park-5, Park-6]"});
  CHECK(starts_in(joined) == "Park-5 Park-6 Park-3");
  Scenario copy{.site = joined.site};
  read_settings(settings_text(joined), copy);
  CHECK(starts_in(copy) == "Park-5 Park-6 Park-3");
  CHECK(
      drafted({"fleet.classes.cart.start=random", "fleet.classes.fork.count=0"}).fleet.placement ==
      Placement::random);
}

TEST_CASE("a faulty class or battery is refused with its place and cause") {
  using Settings = std::vector<std::string>;
  const auto [settings, cause] = GENERATE(table<Settings, std::string>({
      {{"fleet.classes.frok.count=1"}, R"(class "frok" is not in the fleet; did you mean "fork"?)"},
      {{"fleet.classes.cart.name=Fork"}, R"(s.yaml:10: two classes are called "Fork")"},
      {{"fleet.classes.cart.name=null"}, R"("name")"},
      {{"fleet.classes=[fork, cart]"}, "a class is a map of keys"},
      {{"fleet.classes.cart.classes=[]"}, R"(unknown key "classes")"},
      {{"fleet.buffer=null"}, R"(s.yaml:10: the "buffer" of class "cart" is missing)"},
      {{"fleet.classes.fork.count=0", "fleet.classes.cart.count=0"}, "have 0 vehicles in all"},
      {{"fleet.classes.fork.count=20000"}, "have 20001 vehicles in all"},
      {{"fleet.battery.charging=null"}, R"(s.yaml:9: the battery has no "charging")"},
      {{"fleet.battery.start=80"}, R"("start" must be from 0 to 1, not "80")"},
      {{"fleet.classes.cart.start=[Park-1]"},
       R"(class "cart" starts at listed places, but class "fork" on anchors)"},
      {{"fleet.start=[Park-1, Park-2]"}, R"(the classes need 3 starts, but "start" lists only 2)"},
      {{"fleet.start=[Park-1, Park-2]", "fleet.classes.cart.start=[Park-2]"},
       R"(v2 and v3 both start on "Park-2")"},
      {{"demands.list.0.class=tug"},
       R"(class "tug" is not in the fleet, which has "fork" and "cart")"},
      {{"fleet.classes=null"},
       R"(s.yaml:11: class "Cart" is not in the fleet, which has no classes)"},
      {{"layout.edits=[{limit_classes: {from: Cross-1-0, to: Cross-1-1, only: [catr]}}]"},
       R"(did you mean "cart"?)"},
      {{"layout.warehouse.chargers=7"}, "7 chargers do not fit in 6"},
  }));
  CHECK_THAT(refusal_of_text(mixed_scenario, settings), ContainsSubstring(cause));
}

TEST_CASE("a table's class column counts only if the fleet has classes") {
  const StoredFiles files{{"o.csv", "From;To;Class\nDock-1;Dock-2;CART\nDock-1;Dock-2;\n"},
                          {"abc.csv", "from,to,class\nDock-1,Dock-2,A\n"},
                          {"both.csv", "from,to,class,Vehicle class\nDock-1,Dock-2,A,fork\n"}};
  const Scenario scenario = drafted({"demands.file=o.csv"}, files);
  CHECK(scenario.demands.at(0).vehicle_class == id_at<ClassId>(1));
  CHECK_FALSE(scenario.demands.at(1).vehicle_class);
  CHECK(drafted({"demands.file=both.csv"}, files).demands.at(0).vehicle_class == ClassId());
  for (const char* setting : {"fleet.classes=null", "demands.columns.class=''"}) {
    CHECK_FALSE(drafted({"demands.file=abc.csv", setting}, files).demands.at(0).vehicle_class);
  }
  CHECK_THAT(
      refusal_of_text(mixed_scenario, {"demands.file=abc.csv"}, files),
      ContainsSubstring(R"(abc.csv:2: class "A")") && ContainsSubstring("demands.columns.class"));
}

TEST_CASE("generated demands have their flow's class, or else the generator's") {
  const std::string flows = GENERATE("f.csv",
                                     "[{from: Dock-1, to: Rack*, per_hour: 9, class: cart}, {from: "
                                     "Dock-2, to: Rack*, per_hour: 9}]");
  const Scenario scenario =
      load_text(mixed_scenario,
                {"demands.generate={count: 30, class: fork}", "demands.generate.flows=" + flows},
                {{"f.csv", "from,to,per hour,class\nDock-1,Rack*,9,cart\nDock-2,Rack*,9,\n"}});
  REQUIRE(scenario.demands.size() == 30);
  for (const Demand& demand : scenario.demands) {
    const bool from_first = scenario.site.layout[demand.pickup].id == "Dock-1";
    CHECK(demand.vehicle_class == id_at<ClassId>(from_first ? 1 : 0));
  }
}

TEST_CASE("a layout file's lanes may name classes that the fleet lacks, with a warning") {
  const StoredFiles files{{"l.yaml", R"(nodes: [{id: Dock-1, x: 0, y: 0}, {id: Dock-2, x: 9, y: 0}]
edges: [{from: Dock-1, to: Dock-2, only: [FORK, catr]}])"}};
  const Scenario scenario = drafted({"layout.file=l.yaml"}, files);
  CHECK(scenario.site.layout.arcs[0].open_to("fork"));
  CHECK_FALSE(scenario.site.layout.arcs[0].open_to("cart"));
  CHECK_THAT(scenario.warnings.at(0), ContainsSubstring(R"("catr"; did you mean "cart"?)"));
  CHECK_THAT(drafted({"layout.file=l.yaml", "fleet.classes=null", "demands.list=[]"}, files)
                 .warnings.at(0),
             ContainsSubstring("the fleet has no classes, so it also uses the lanes"));
}

}  // namespace anchorsim::test
