// Sites for classes that differ in lanes or size, against plain searches that share no code with
// the choice.
#include <algorithm>
#include <map>
#include <set>

#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/parking/guarantee.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"
#include "placements.hpp"
#include "sites.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using namespace anchorsim::test;

namespace {

struct MixedSite {
  Layout layout;
  Fleet fleet;
  SiteWishes wishes;
};

MixedSite any_mixed_site(std::uint64_t seed) {
  Random random(seed, "classes");
  MixedSite made{tangled_layout(random)};
  std::vector<Fleet> classes(2 + random.below(2));
  for (std::size_t i = 0; i < classes.size(); ++i) {
    classes[i].name = std::to_string(i);
    classes[i].count = i == 0 ? 1 + random.below(2) : random.below(3);
    classes[i].buffer = 0.05 + 0.6 * random.uniform();
    if (random.below(4) == 0) classes[i].battery = Battery{100, 100, 0, 100};
  }
  std::vector<Arc>& arcs = made.layout.arcs;
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    const bool way_back = i > 0 && arcs[i].from == arcs[i - 1].to && random.below(8) > 0;
    if (way_back) arcs[i].only = arcs[i - 1].only;
    if (!way_back && random.below(4) == 0)
      arcs[i].only = {classes[random.below(classes.size())].name};
  }
  for (Node& node : made.layout.nodes) node.charger = node.anchor && random.below(2) == 0;
  made.fleet = fleet_of(classes);
  SiteWishes& wishes = made.wishes;
  wishes.suit(made.fleet);
  if (random.below(3) == 0) wishes.anchors = static_cast<AnchorSource>(random.below(4));
  if (wishes.anchors == AnchorSource::listed)
    wishes.listed_anchors = some_nodes(made.layout, random, 5);
  wishes.own_marks = random.below(2) == 0;
  wishes.stay = random.below(5) == 0;
  if (random.below(8) == 0) wishes.added_anchors = some_nodes(made.layout, random, 2);
  if (random.below(5) == 0) wishes.barred_anchors = some_nodes(made.layout, random, 2);
  if (random.below(3) > 0) wishes.stations = some_nodes(made.layout, random, 4);
  return made;
}

/// Every lane is open, and the first class is much the largest.
MixedSite any_site_of_sizes(std::uint64_t seed) {
  MixedSite made = any_mixed_site(seed);
  for (Arc& arc : made.layout.arcs) arc.only.clear();
  made.fleet.classes.front().buffer = 1 + 2 * Random(seed, "size").uniform();
  made.fleet = fleet_of(made.fleet.classes);
  made.wishes.suit(made.fleet);
  return made;
}

/// The buffer of the largest vehicle that the dispatcher may send to the node, or 0.
double largest_parked_at(NodeId node, const Areas& areas, const Fleet& fleet) {
  double largest = 0;
  for (std::size_t i = 0; i < fleet.count; ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    if (areas.can_park(vehicle, node)) largest = std::max(largest, fleet.of(vehicle).buffer);
  }
  return largest;
}

/// Whether any vehicle may be sent there.
bool is_in_use(NodeId slot, const Areas& areas) {
  return std::ranges::any_of(areas.all()[areas.of(slot)].groups, [&](const VehicleGroup& group) {
    return areas.can_park(group.id, slot);
  });
}

Layout lanes_of_class(Layout layout, const std::string& name) {
  for (Arc& arc : layout.arcs) {
    if (!arc.open_to(name)) arc.to = arc.from;
  }
  return layout;
}

/// The slots of other areas, which may be occupied whatever happens in this one.
Standing slots_elsewhere(const Areas& areas, const Area& area) {
  Standing slots;
  for (const Area& other : areas.all()) {
    if (&other != &area) slots.insert(slots.end(), other.slots.begin(), other.slots.end());
  }
  std::erase_if(slots, [&](NodeId slot) { return !is_in_use(slot, areas); });
  return slots;
}

/// From each of its anchors, by any two stations, to any other, with all the rest occupied.
void check_promise(const Placements& roads, const Areas& areas, const Area& area,
                   const VehicleGroup& group) {
  for (const NodeId from : group.slots) {
    for (const NodeId to : group.slots) {
      Standing standing = slots_elsewhere(areas, area);
      for (const NodeId slot : area.slots) {
        if (area.vehicles > 1 && slot != from && slot != to && is_in_use(slot, areas))
          standing.push_back(slot);
      }
      standing.push_back(from);
      std::vector<NodeId> tour = group.stations;
      if (!tour.empty()) tour.push_back(tour.front());
      REQUIRE(roads.can_drive(standing, standing.size() - 1, tour, to));
    }
  }
}

/// Each vehicle in turn goes to each of its stations and slots, and every move is driven.
void check_errands(const std::vector<Placements>& roads, const Areas& areas, const Area& area,
                   const std::vector<NodeId>& homes, std::size_t nodes, MoveSequencer& sequencer) {
  Standing standing = slots_elsewhere(areas, area);
  std::map<VehicleId, std::size_t> position;
  for (std::size_t i = 0; i < homes.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    if (&areas.all()[areas.of(vehicle)] != &area) continue;
    position[vehicle] = standing.size();
    standing.push_back(homes[i]);
  }
  Occupancy occupancy(nodes, homes);
  const auto drive = [&](const std::vector<SlotMove>& moves, std::span<const NodeId> stops) {
    for (const SlotMove& move : moves) {
      const Placements& own = roads[index_of(areas.class_of(move.vehicle))];
      REQUIRE(own.can_drive(standing, position.at(move.vehicle), stops.first(move.stops), move.to));
      stops = stops.subspan(move.stops);
      occupancy.move(move.vehicle, standing[position.at(move.vehicle)] = move.to);
    }
    REQUIRE(stops.empty());
  };
  for (const auto& [vehicle, at] : position) {
    for (const NodeId station : area.stations) {
      if (!areas.can_serve(areas.class_of(vehicle), areas.of(vehicle), station)) continue;
      drive(sequencer.moves_for(occupancy, vehicle, {&station, 1}, {}), {&station, 1});
    }
    for (const NodeId slot : area.slots) {
      drive(sequencer.moves_to(occupancy, vehicle, slot), {});
      REQUIRE(standing[at] == slot);
    }
  }
}

struct MixedTally {
  std::size_t anchored = 0;
  std::size_t making_way = 0;
  std::size_t partly_served = 0;
  std::size_t partly_parked = 0;
  std::size_t refused = 0;
};

void check_mixed_site(const Site& site, const Fleet& fleet, MixedTally& tally) {
  const Areas areas(site, fleet);
  const Roadmap roadmap(site.layout, 1);
  SizeLinks sizes(roadmap, fleet, LinkKind::swept);
  auto sequencers = require_guarantee(site.layout, areas, fleet, sizes);

  std::vector<NodeId> homes;
  for (std::size_t i = 0; i < fleet.count; ++i) {
    homes.push_back(areas.classes_differ() ? areas.homes().at(i).value_or(NodeId{})
                                           : places_of(site).at(i));
    REQUIRE(areas.can_park(id_at<VehicleId>(i), homes.back()));
    REQUIRE(std::ranges::count(homes, homes.back()) == 1);
  }
  std::vector<Layout> layouts;
  layouts.reserve(fleet.classes.size());
  std::vector<Placements> roads;
  roads.reserve(fleet.classes.size());
  for (const Fleet& each : fleet.classes) {
    roads.emplace_back(
        layouts.emplace_back(lanes_of_class(site.layout, each.name)),
        [&](NodeId node) { return (largest_parked_at(node, areas, fleet) + each.buffer) / 2; });
  }
  std::set<NodeId> served;
  for (std::size_t i = 0; i < areas.all().size(); ++i) {
    const Area& area = areas.all()[i];
    if (auto& sequencer = sequencers[i])
      check_errands(roads, areas, area, homes, site.layout.nodes.size(), *sequencer);
    ++(sequencers[i] ? tally.making_way : tally.anchored);
    for (const VehicleGroup& group : area.groups) {
      // With no stations at all, nobody leaves its anchor.
      const bool drives = !area.stations.empty() || areas.classes_differ();
      if (!sequencers[i] && drives) check_promise(roads[index_of(group.id)], areas, area, group);
      served.insert(group.stations.begin(), group.stations.end());
      tally.partly_served += group.stations.size() < area.stations.size() ? 1 : 0;
      tally.partly_parked += group.slots.size() < area.slots.size() ? 1 : 0;
    }
  }
  REQUIRE(served == std::set(site.stations.begin(), site.stations.end()));
}

void check_unless_refused(const Site& site, const Fleet& fleet, MixedTally& tally) {
  try {
    check_mixed_site(site, fleet, tally);
  } catch (const InputError&) {
    ++tally.refused;
  }
}

}  // namespace

TEST_CASE("each class can do all that a chosen site promises it, on its own lanes") {
  MixedTally tally;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const auto [layout, fleet, wishes] = any_mixed_site(seed);
    const SiteChoice choice = choose_site(layout, wishes);
    if (!choice.problems.empty()) continue;
    check_mixed_site(choice.site, fleet, tally);
    for (const NodeId barred : wishes.barred_anchors) {
      REQUIRE(std::ranges::count(choice.site.anchors, barred) == 0);
      REQUIRE(std::ranges::count(choice.site.slots, barred) == 0);
    }
    if (!wishes.stations) continue;
    std::multiset<NodeId> accounted(choice.site.stations.begin(), choice.site.stations.end());
    for (const LeftOut& dropped : choice.dropped_stations) accounted.insert(dropped.node);
    REQUIRE(accounted == std::multiset(wishes.stations->begin(), wishes.stations->end()));
  }
  CHECK(tally.anchored > 50);
  CHECK(tally.making_way > 10);
  CHECK(tally.partly_served > 20);
}

TEST_CASE("a library caller's site with barred lanes is refused, or keeps the promise") {
  MixedTally tally;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const MixedSite made = any_mixed_site(seed);
    Random random(seed, "by hand");
    Site site{made.layout, some_nodes(made.layout, random, 5), some_nodes(made.layout, random, 2)};
    if (random.below(2) == 0) site.slots = std::exchange(site.anchors, {});
    check_unless_refused(site, made.fleet, tally);
  }
  CHECK(tally.refused > 500);
  CHECK(tally.anchored > 15);
  CHECK(tally.making_way > 5);
}

TEST_CASE("classes of different sizes keep the mean of their buffers on every chosen site") {
  MixedTally tally;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const auto [layout, fleet, wishes] = any_site_of_sizes(seed);
    const SiteChoice choice = choose_site(layout, wishes);
    if (choice.problems.empty()) check_mixed_site(choice.site, fleet, tally);
  }
  CHECK(tally.anchored > 50);
  CHECK(tally.making_way > 10);
  CHECK(tally.partly_parked > 20);
}

TEST_CASE("a library caller's site with places for some sizes is refused, or keeps the promise") {
  MixedTally tally;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    const MixedSite made = any_site_of_sizes(seed);
    Random random(seed, "by hand");
    Site site{made.layout, some_nodes(made.layout, random, 5), some_nodes(made.layout, random, 2)};
    for (const NodeId anchor : site.anchors) {
      if (random.below(2) == 0) site.kept_for[anchor] = {id_at<ClassId>(random.below(2))};
    }
    if (random.below(4) == 0) site.slots = std::exchange(site.anchors, {});
    check_unless_refused(site, made.fleet, tally);
  }
  CHECK(tally.refused > 1000);
  CHECK(tally.partly_parked > 15);
}

TEST_CASE("every mixed fleet up to the largest fits, and one vehicle more does not") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    MixedSite made = seed < 20 ? any_mixed_site(seed) : any_site_of_sizes(seed);
    const std::size_t largest = survey_capacity(made.layout, made.wishes).max_fleet;
    for (std::size_t count = made.fleet.classes.size(); count <= largest + 1; ++count) {
      CAPTURE(seed, largest, count);
      made.wishes.vehicles = count;
      REQUIRE(choose_site(made.layout, made.wishes).problems.empty() == (count <= largest));
    }
  }
}
