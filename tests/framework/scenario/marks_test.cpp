// What a scenario adds to a layout from any source: groups, chargers and floor plans.
#include "anchorsim/framework/scenario/picture.hpp"
#include "support/catch.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {
namespace {

const std::string marked_scenario = R"(layout:
  warehouse: {aisles: 2, bays: 2, cross_aisles: 0, docks: 3, parking: 4}
  groups: {Outbound: [Dock-3, Dock-2], Aisle: [Rack-1*]}
fleet: {count: 2, buffer: 1}
demands: {list: [{pickup: Dock-1, dropoff: Outbound}]}
)";

std::string chargers_in(const std::vector<std::string>& settings) {
  const Scenario scenario = load_text(marked_scenario, settings);
  std::vector<NodeId> chargers;
  for (std::size_t i = 0; i < scenario.site.layout.nodes.size(); ++i) {
    if (scenario.site.layout.nodes[i].charger) chargers.push_back(id_at<NodeId>(i));
  }
  for (const NodeId node : chargers) CHECK(std::ranges::count(scenario.site.anchors, node) == 1);
  return ids_in(scenario, chargers);
}

}  // namespace

TEST_CASE("a demand names a group, and every member becomes a station") {
  const std::string source =
      GENERATE("seed=1", "demands.file=o.csv",
               "demands.generate={count: 1, flows: [{from: Dock-1, to: Outbound, per_hour: 9}]}",
               "demands.generate={count: 1, flows: chart.csv}");
  const Scenario scenario =
      load_text(marked_scenario, {source},
                {{"o.csv", "from,to\nDock-1,Outbound\n"}, {"chart.csv", ",Outbound\nDock-1,9\n"}});
  const Demand& demand = scenario.demands.at(0);
  const std::vector<Group>& groups = scenario.site.layout.groups;
  CHECK_FALSE(demand.pickup_group);
  CHECK(demand.dropoff_group == GroupId());
  CHECK(std::ranges::count(groups.at(0).nodes, demand.dropoff) == 1);
  CHECK(ids_in(scenario, scenario.site.stations) == "Dock-1 Dock-2 Dock-3");
  CHECK(ids_in(scenario, groups.at(1).nodes) == "Rack-1-1 Rack-1-2");
}

TEST_CASE("a demand for a group is served while any member is a station") {
  const Scenario scenario = load_text(marked_scenario, {"layout.edits=[{close_node: Dock-3}]"});
  CHECK(demands_in(scenario) == "d1@0 Dock-1>Dock-2");
}

TEST_CASE("a scenario's group replaces a layout file's of the same name") {
  const Scenario scenario = load_text(
      line_scenario, {"layout.file=l.yaml", "fleet.count=1", "layout.groups.G=[C]"},
      {{"l.yaml", R"(nodes: [{id: A, x: 0, y: 0}, {id: C, x: 9, y: 0}, {id: P, x: 0, y: 9}]
edges: [{from: A, to: C}, {from: A, to: P}]
groups: {G: [A, C]})"}});
  REQUIRE(scenario.site.layout.groups.size() == 1);
  CHECK(ids_in(scenario, scenario.site.layout.groups[0].nodes) == "C");
}

TEST_CASE("chargers are generated, marked or added, and go with their anchor") {
  CHECK(chargers_in({"layout.warehouse.chargers=2"}) == "Park-1 Park-2");
  CHECK(chargers_in({"layout.warehouse.chargers=1", "layout.chargers=[Park-4]"}) ==
        "Park-1 Park-4");
  CHECK(chargers_in({"layout.warehouse.chargers=1", "layout.chargers=Park*",
                     "layout.edits=[{remove_anchor: Park-1}, {close_node: Park-3}]"}) ==
        "Park-2 Park-4");
  CHECK(chargers_in({"layout.edits=[{add_node: {id: C, x: 9, y: 0, charger: true}}, "
                     "{add_lane: {from: C, to: Cross-2-0}}]"}) == "C");
}

TEST_CASE("a floor plan is placed by its corner, and sized by its scale or its sides") {
  const auto [size, width, height] =
      GENERATE(table<std::string, double, double>({{"scale: 0.5", 20, 10},
                                                   {"width: 80", 80, 40},
                                                   {"height: 30", 60, 30},
                                                   {"width: 9, height: 9", 9, 9}}));
  const Scenario scenario =
      load_text("extends: plans/site.yaml", {},
                {{"plans/site.yaml",
                  "{extends: ../base.yaml, layout: {image: [{file: a.jpg, origin: [-2, -1], " +
                      size + "}]}}"},
                 {"plans/../base.yaml", marked_scenario},
                 {"plans/a.jpg", png_of(40, 20)}});
  CHECK(scenario.warnings.empty());
  const FloorPlan& plan = scenario.site.layout.floor_plans.at(0);
  CHECK(plan.media_type == "image/png");
  CHECK(*plan.bytes == png_of(40, 20));
  CHECK(plan.corner == Arc::Point{-2, -1});
  CHECK(plan.width == width);
  CHECK(plan.height == height);
}

TEST_CASE("a JPEG's size is as it is shown, and a file that is cut short has none") {
  using namespace std::string_literals;
  const std::string frame = "\xFF\xC2\0\x08\x08\0\x02\x01\0\x01\xFF\xD9"s;
  const std::string turned =
      "\xFF\xE1\0\x1E"s + "Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0"s;
  const std::string photo = "\xFF\xD8" + turned + frame;
  CHECK(picture_in("\xFF\xD8" + frame).value_or(Picture()).width == 256);
  CHECK(picture_in(photo).value_or(Picture()).width == 2);
  for (const std::string& whole : {photo, png_of(4, 3)}) {
    for (std::size_t size = 0; size < whole.size(); ++size)
      CHECK_FALSE(picture_in(whole.substr(0, size)));
  }
}

TEST_CASE("a faulty group, charger or floor plan is refused with its cause") {
  const auto [setting, cause] = GENERATE(table<std::string, std::string>({
      {"demands.list.0.dropoff=Outbund", R"(did you mean "Outbound"?)"},
      {"fleet.start=[Outbound, Park-1]", R"("Outbound" is a group; name one of its nodes)"},
      {"layout.groups.G=[Bay*]", R"(no node's name starts with "Bay")"},
      {"layout.chargers=[Park 1]", R"(in "chargers", "Park 1" is not in the layout; did you mean)"},
      {"layout.image=a.png", R"("image" needs a file and a size)"},
      {"layout.image={file: a.png}", R"(needs either "scale")"},
      {"layout.image={file: a.png, scale: 1, width: 9}", R"(needs either "scale")"},
      {"layout.image={file: a.png, scale: 1, origin: 3}", "lower left corner"},
      {"layout.image={file: a.png, scale: 1, level: L2}", R"(level "L2" is not in the layout)"},
      {"layout.image={file: b.png, scale: 1}", "b.png: is not a whole PNG or JPEG picture"},
  }));
  CHECK_THAT(
      refusal_of_text(marked_scenario, {setting}, {{"a.png", png_of(4, 3)}, {"b.png", "<svg/>"}}),
      ContainsSubstring(cause));
}

}  // namespace anchorsim::test
