#include "bench/random_fleet.hpp"

#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim::bench {
namespace {

/// Most last for a few demands, and some for less than one.
Battery random_battery(Random& random) {
  return {.capacity = odds_of(random, 6) ? 0.5 + 2 * random.uniform() : 3 + 20 * random.uniform(),
          .driving = 300,
          .standing = odds_of(random, 2) ? 0 : 3 * random.uniform(),
          .charging = 100 + 2000 * random.uniform(),
          .start = odds_of(random, 3) ? 1 : random.uniform()};
}

Fleet random_classes(const Fleet& whole, Random& random) {
  std::vector<Fleet> classes(1 + random.below(3), whole);
  for (std::size_t i = 0; i < classes.size(); ++i) {
    Fleet& each = classes[i];
    if (i > 0)
      each = {.buffer = whole.buffer * (odds_of(random, 3) ? 1 : 0.3 + 0.7 * random.uniform())};
    if (i > 0) add_random_motion(each, random);
    each.name = std::string(1, static_cast<char>('a' + i));
    each.count = i == 0 ? 1 : 0;
    if (!odds_of(random, 3)) each.battery = random_battery(random);
  }
  for (std::size_t i = 1; i < whole.count; ++i) ++classes[random.below(classes.size())].count;
  random.shuffle(classes);
  return fleet_of(std::move(classes));
}

}  // namespace

void add_random_motion(Fleet& fleet, Random& random) {
  fleet.speed = odds_of(random, 2) ? 1 : 0.3 + 2 * random.uniform();
  fleet.load_time = Time(static_cast<std::int64_t>(random.below(2) * random.below(8000)));
  fleet.unload_time = Time(static_cast<std::int64_t>(random.below(2) * random.below(8000)));
  if (odds_of(random, 3)) return;
  if (!odds_of(random, 4))
    fleet.acceleration = odds_of(random, 2) ? 0.5 : 0.1 + 2 * random.uniform();
  if (odds_of(random, 3)) fleet.deceleration = 0.1 + 2 * random.uniform();
  if (!odds_of(random, 4)) fleet.turn_speed = 10 + 100 * random.uniform();
  if (odds_of(random, 2)) fleet.corner_angle = odds_of(random, 4) ? 0 : 120 * random.uniform();
  fleet.reverse = odds_of(random, 3);
  if (odds_of(random, 3)) fleet.speed_loaded = fleet.speed * (0.4 + 0.8 * random.uniform());
}

bool rehouse(Scenario& scenario, Layout layout, const Fleet& fleet) {
  SiteWishes wishes{.stations = scenario.site.stations,
                    .stay = scenario.planner.idle == Idle::stay};
  wishes.suit(fleet);
  SiteChoice choice = choose_site(std::move(layout), wishes);
  if (!choice.problems.empty() || choice.site.stations.size() < 2) return false;
  scenario.site = std::move(choice.site);
  scenario.fleet = fleet;
  return true;
}

bool mix_fleet(Scenario& scenario, Random& random) {
  const Fleet fleet = random_classes(scenario.fleet, random);
  Layout layout = scenario.site.layout;
  for (const NodeId anchor :
       scenario.site.slots.empty() ? scenario.site.anchors : scenario.site.slots) {
    Node& node = layout.nodes[index_of(anchor)];
    node.anchor = node.charger = odds_of(random, 2);
  }
  if (fleet.classes.size() > 1 && odds_of(random, 2)) {
    for (Arc& arc : layout.arcs) {
      if (odds_of(random, 8)) arc.only = {fleet.classes[random.below(fleet.classes.size())].name};
    }
  }
  if (!rehouse(scenario, std::move(layout), fleet)) return false;
  if (std::ranges::any_of(scenario.site.layout.nodes, &Node::charger) && odds_of(random, 3)) {
    std::vector<Fleet> classes = fleet.classes;
    for (Fleet& each : classes) {
      if (!each.battery) continue;
      each.battery->start = Battery::usual_full;
      each.battery->spread_to = Battery::usual_low;
    }
    scenario.fleet = fleet_of(std::move(classes));
  }
  scenario.planner.charging.name = odds_of(random, 2) ? "threshold" : "opportunity";
  return true;
}

}  // namespace anchorsim::bench
