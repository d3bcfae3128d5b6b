#include "bench/random_scenario.hpp"

#include <algorithm>

#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "bench/random_fleet.hpp"
#include "bench/random_plant.hpp"
#include "bench/random_shapes.hpp"
#include "bench/stillness.hpp"

namespace anchorsim::bench {
namespace {

bool one_in(Random& random, std::size_t odds) { return random.below(odds) == 0; }

template <class T>
const T& any_of(Random& random, const std::vector<T>& items) {
  return items[random.below(items.size())];
}

void join_at_random(Layout& layout, Random& random, std::size_t from, std::size_t to) {
  Arc arc{id_at<NodeId>(from), id_at<NodeId>(to)};
  if (one_in(random, 8)) arc.max_speed = 0.2 + random.uniform();
  if (one_in(random, 8)) arc.length = 15 * random.uniform();
  if (layout[arc.from].level != layout[arc.to].level) arc.min_time = Time(5000);
  layout.arcs.push_back(arc);
  std::swap(arc.from, arc.to);
  if (!one_in(random, 3)) layout.arcs.push_back(arc);
}

void add_bay(Layout& layout, std::size_t from, const Node& bay) {
  layout.nodes.push_back(bay);
  layout.arcs.push_back({id_at<NodeId>(from), id_at<NodeId>(layout.nodes.size() - 1)});
  layout.arcs.push_back({layout.arcs.back().to, layout.arcs.back().from});
}

/// A ring through scattered points, with chords.
Layout scattered_layout(Random& random, bool small) {
  Layout layout;
  const std::size_t count = small ? 4 + random.below(3) : 6 + random.below(14);
  const double side = small ? 7 : 30;
  const double reach = small ? 3 : 6;  // Of a bay.
  const bool two_levels = one_in(random, 6);
  if (two_levels) layout.levels = {"ground", "first"};
  for (std::size_t i = 0; i < count; ++i) {
    Node node{"", side * random.uniform(), side * random.uniform()};
    if (i > 0 && one_in(random, 20)) node = any_of(random, layout.nodes);
    node.level = id_at<LevelId>(two_levels && i > count / 2 ? 1 : 0);
    layout.nodes.push_back(node);
  }
  for (std::size_t i = 0; i < count; ++i) join_at_random(layout, random, i, (i + 1) % count);
  for (std::size_t i = random.below(count); i > 0; --i) {
    const std::size_t from = random.below(count);
    const std::size_t to = random.below(count);
    if (layout.nodes[from].level == layout.nodes[to].level)
      join_at_random(layout, random, from, to);
  }
  for (std::size_t i = small ? 1 + random.below(2) : 2 + random.below(6); i > 0; --i) {
    const std::size_t from = random.below(count);
    Node bay = layout.nodes[from];
    bay.x += reach * (2 * random.uniform() - 1);
    bay.y += reach * (2 * random.uniform() - 1);
    add_bay(layout, from, bay);
  }
  return layout;
}

/// A lattice with gaps, and lanes that skip nodes. Its spacing is often exactly the buffer.
Layout lattice_layout(Random& random, double spacing, SoakSize size) {
  Layout layout;
  const bool small = size == SoakSize::small;
  const std::size_t least = size == SoakSize::large ? 7 : 3;
  const std::size_t width = small ? 3 : least + random.below(4);
  const std::size_t count = width * (small ? 2 : least + random.below(4));
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t row = i / width;
    layout.nodes.push_back(
        {"", spacing * static_cast<double>(i % width), spacing * static_cast<double>(row)});
  }
  for (std::size_t i = 0; i < count; ++i) {
    for (const std::size_t stride : {std::size_t{1}, width}) {
      const std::size_t other = i + stride * (one_in(random, 10) ? 2 : 1);
      if (other >= count || (stride == 1 && other / width != i / width) || one_in(random, 8))
        continue;
      const bool forward = one_in(random, 2);
      join_at_random(layout, random, forward ? i : other, forward ? other : i);
    }
  }
  return layout;
}

/// Adds a dead end beside each node on the rim of a lattice, and two at each corner.
void add_bays_round(Layout& layout, double spacing) {
  const std::size_t count = layout.nodes.size();
  const Node far_corner = layout.nodes.back();
  for (std::size_t i = 0; i < count; ++i) {
    for (const auto& [dx, dy] : {std::pair(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
      const Node bay{"", layout.nodes[i].x + dx * spacing, layout.nodes[i].y + dy * spacing};
      if (std::max({-bay.x, -bay.y, bay.x - far_corner.x, bay.y - far_corner.y}) < spacing / 2)
        continue;
      add_bay(layout, i, bay);
    }
  }
}

/// Bends some lanes, both ways alike or not, and bars waiting at some nodes.
void add_random_curves(Layout& layout, Random& random) {
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    Arc& arc = layout.arcs[i];
    const Node& from = layout[arc.from];
    const Node& to = layout[arc.to];
    if (i > 0 && layout.arcs[i - 1].from == arc.to && layout.arcs[i - 1].to == arc.from &&
        !one_in(random, 6)) {
      arc.via.assign(layout.arcs[i - 1].via.rbegin(), layout.arcs[i - 1].via.rend());
    } else if (from.level == to.level && one_in(random, 3)) {
      const double bulge = 2 * random.uniform() - 1;
      const std::size_t pieces = 2 + random.below(6);
      for (std::size_t k = 1; k < pieces; ++k) {
        const double along = static_cast<double>(k) / static_cast<double>(pieces);
        const double aside = bulge * along * (1 - along);
        arc.via.push_back({from.x + (to.x - from.x) * along - (to.y - from.y) * aside,
                           from.y + (to.y - from.y) * along + (to.x - from.x) * aside});
      }
    }
  }
  for (Node& node : layout.nodes) node.no_wait = one_in(random, 6);
}

void add_random_zone(Layout& layout, Random& random) {
  Zone zone{"zone"};
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    if (one_in(random, 6)) zone.nodes.push_back(id_at<NodeId>(i));
  }
  const auto inside = [&](NodeId node) {
    return std::binary_search(zone.nodes.begin(), zone.nodes.end(), node);
  };
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    if (inside(layout.arcs[i].from) && inside(layout.arcs[i].to))
      zone.arcs.push_back(id_at<ArcId>(i));
  }
  layout.zones.push_back(zone);
}

PlannerOptions random_options(std::uint64_t mix, Random& random) {
  const auto digit = [&](std::uint64_t base) { return std::exchange(mix, mix / base) % base; };
  PlannerOptions options;
  options.search = static_cast<SearchGraph>(digit(3));
  options.heuristic = static_cast<Heuristic>(digit(3));
  options.links = static_cast<LinkKind>(digit(2));
  options.update = static_cast<Update>(digit(2));
  const std::uint64_t cutting = digit(3);
  if (cutting == 1) options.subdivide = 2 + random.below(2);
  if (cutting == 2) options.max_piece = 2 + 6 * random.uniform();

  options.reserver = static_cast<Reserver>(random.below(2));
  options.anchoriser = static_cast<Anchoriser>(random.below(2));
  options.weight = one_in(random, 2) ? 1 : 1 + 2 * random.uniform();
  options.stop_by_stop = one_in(random, 2);
  options.effort = random.below(6);
  if (one_in(random, 3)) options.idle = Idle::stay;
  static const Registry registry = builtin_rules();
  if (one_in(random, 2)) {
    options.assignment.name = any_of(random, registry.list(RuleKind::assignment)).name;
  }
  options.anchor.name = any_of(random, registry.list(RuleKind::anchor)).name;
  options.ordering.name = any_of(random, registry.list(RuleKind::ordering)).name;
  return options;
}

Layout random_layout(Random& random, bool manhattan, double buffer, SoakSize size) {
  Layout layout;
  if (manhattan || size == SoakSize::large || one_in(random, 4)) {
    const double spacing = buffer * (one_in(random, 2) ? 1 : 1.7);
    layout = lattice_layout(random, spacing, size);
    if (size == SoakSize::large) add_bays_round(layout, spacing);
  } else {
    layout = scattered_layout(random, size == SoakSize::small);
  }
  if (!manhattan && one_in(random, 2)) add_random_curves(layout, random);
  return layout;
}

/// Lays `other` on the same floor, `shift` metres along. Their lanes may cross.
void add_area(Layout& layout, Layout other, double shift) {
  const auto renumbered = [first = layout.nodes.size()](NodeId node) {
    return id_at<NodeId>(first + index_of(node));
  };
  for (Node& node : other.nodes) node.x += shift;
  for (Arc& arc : other.arcs) {
    arc.from = renumbered(arc.from);
    arc.to = renumbered(arc.to);
    for (Arc::Point& point : arc.via) point.x += shift;
  }
  layout.nodes.insert(layout.nodes.end(), other.nodes.begin(), other.nodes.end());
  layout.arcs.insert(layout.arcs.end(), other.arcs.begin(), other.arcs.end());
  if (other.levels.size() > layout.levels.size()) layout.levels = other.levels;
}

/// Also sizes the fleet: to the largest that fits if `full`.
void add_random_site(Scenario& scenario, Random& random, bool full, SoakSize size) {
  const bool small = size == SoakSize::small;
  const bool large = size == SoakSize::large;
  const std::size_t fewest = large ? 11 : 2;  // One may be left out below.
  const std::size_t most = large ? 40 : 7;
  const bool manhattan = scenario.planner.heuristic == Heuristic::manhattan;
  const double buffer = scenario.fleet.buffer;
  while (true) {
    Layout layout = random_layout(random, manhattan, buffer, size);
    const bool two_areas = !large && one_in(random, 5);
    if (two_areas) {
      Layout other = random_layout(random, manhattan, buffer, size);
      add_area(layout, std::move(other), (small ? 10 : 40) * random.uniform());
    }
    for (std::size_t i = 0; i < layout.nodes.size(); ++i) layout.nodes[i].id = std::to_string(i);
    if (one_in(random, 5)) add_random_zone(layout, random);
    SiteWishes wishes{.vehicles = large ? most : Fleet::max_count, .buffer = buffer};
    if (!full) wishes.vehicles = fewest + random.below(most - fewest + 1);
    if (two_areas || one_in(random, 2)) {
      wishes.stations.emplace();
      for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
        if (one_in(random, 3)) wishes.stations->push_back(id_at<NodeId>(i));
      }
    }
    wishes.stay = scenario.planner.idle == Idle::stay;
    SiteChoice choice = choose_site(layout, wishes);
    wishes.vehicles = std::min(wishes.vehicles, choice.room);
    // A large fleet that has to make way takes ten times as long to simulate.
    if (large && !full && choice.site.anchors.size() < wishes.vehicles && !one_in(random, 10))
      continue;
    if (wishes.vehicles < fewest || choice.site.stations.size() < 2) continue;
    if (!choice.problems.empty()) choice = choose_site(std::move(layout), wishes);
    if (!choice.problems.empty()) throw std::logic_error(choice.problems.front().message);
    scenario.site = std::move(choice.site);
    scenario.fleet.count = wishes.vehicles;
    // Some anchors or slots to spare, unless that would leave an area with no vehicle.
    if (!full && !two_areas && wishes.vehicles > 2 && random.below(2) == 1 &&
        Areas(scenario.site, scenario.fleet).all().size() == 1) {
      --scenario.fleet.count;
    }
    return;
  }
}

void add_random_starts(Fleet& fleet, const Layout& layout, bool one_area, Random& random) {
  fleet.placement = static_cast<Placement>(random.below(one_area ? 3 : 2));
  while (fleet.placement == Placement::given && fleet.starts.size() < fleet.count) {
    const Arc& arc = any_of(random, layout.arcs);
    const bool drivable = straight_line(layout[arc.from], layout[arc.to]) > 0 &&
                          layout[arc.from].level == layout[arc.to].level;
    fleet.starts.push_back({arc.from, arc.to, drivable ? random.uniform() : 0});
  }
}

/// Groups may span areas, and have members that are no stations.
void add_random_groups(Scenario& scenario, Random& random) {
  Layout& layout = scenario.site.layout;
  const auto group_with = [&](NodeId station) {
    Group group{"group " + std::to_string(layout.groups.size()), {station}};
    for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
      const auto node = id_at<NodeId>(i);
      if (node != station && one_in(random, 2)) group.nodes.push_back(node);
    }
    layout.groups.push_back(std::move(group));
    return id_at<GroupId>(layout.groups.size() - 1);
  };
  for (Demand& demand : scenario.demands) {
    if (one_in(random, 3)) demand.pickup_group = group_with(demand.pickup);
    if (one_in(random, 3)) demand.dropoff_group = group_with(demand.dropoff);
  }
}

/// So that plans are overtaken and displaced often.
void add_random_urgency(Scenario& scenario, const Areas& areas, Random& random) {
  for (Demand& demand : scenario.demands) {
    const auto vehicle = id_at<VehicleId>(random.below(2));
    Demand pinned = demand;
    pinned.vehicle = vehicle;
    if (one_in(random, 2) && areas.fit(pinned, scenario.site.layout)) demand = pinned;
    demand.priority = static_cast<double>(random.below(3));
    if (one_in(random, 2))
      demand.deadline = demand.release + Time(static_cast<std::int64_t>(random.below(100'000)));
  }
}

std::size_t demand_count(Random& random, SoakSize size) {
  if (size == SoakSize::small) return 3 + random.below(3);
  return size == SoakSize::large ? 100 + random.below(20) : 5 + random.below(12);
}

}  // namespace

Scenario random_scenario(std::uint64_t seed, bool full, SoakSize size) {
  Random random(seed, "scenario");
  Scenario scenario{.seed = seed, .planner = random_options(seed, random)};
  Fleet& fleet = scenario.fleet;
  fleet.buffer = one_in(random, 2) ? 1 : 0.3 + 1.2 * random.uniform();
  add_random_motion(fleet, random);
  add_random_site(scenario, random, full || (size != SoakSize::large && one_in(random, 3)), size);
  for (std::size_t tries = one_in(random, 3) ? 0 : 3; tries > 0; --tries) {
    if (mix_fleet(scenario, random)) break;
  }
  Random shapes(seed, "shapes");
  for (std::size_t tries = one_in(shapes, 3) ? 0 : 6; tries > 0; --tries) {
    if (shape_fleet(scenario, shapes)) break;
  }
  const Site& site = scenario.site;
  const Areas areas(site, fleet);
  add_random_starts(fleet, site.layout, areas.all().size() == 1 && !areas.classes_differ(), random);

  Time release;
  for (std::size_t i = demand_count(random, size); i > 0; --i) {
    release += Time(static_cast<std::int64_t>(random.below(2) * random.below(20)) * 1000);
    // These batteries are so small that a long lull would be thousands of turns at the charger.
    if (one_in(random, size == SoakSize::large ? 200 : 20))
      release += fleet.has_batteries() ? Time(1'000'000) : long_lull;
    const NodeId pickup = any_of(random, site.stations);
    Demand demand{std::to_string(i), release, pickup,
                  any_of(random, areas.all()[areas.of(pickup)].stations)};
    const auto vehicle = id_at<VehicleId>(random.below(fleet.count));
    if (one_in(random, 6) && areas.of(vehicle) == areas.of(pickup)) demand.vehicle = vehicle;
    if (one_in(random, 6)) demand.priority = 1;
    if (one_in(random, 6)) demand.deadline = release + Time(60'000);
    if (!fleet.classes.empty() && one_in(random, 4)) demand.vehicle_class = fleet.class_of(vehicle);
    if (!areas.fit(demand, site.layout)) demand = {demand.id, release, pickup, pickup};
    scenario.demands.push_back(demand);
  }
  Random extras(seed, "dispatch");
  if (one_in(extras, 4)) add_random_groups(scenario, extras);
  if (one_in(extras, 4)) add_random_urgency(scenario, areas, extras);
  Random plant(seed, "plant");
  if (one_in(plant, 2)) add_random_plant(scenario, plant);
  return scenario;
}

}  // namespace anchorsim::bench
