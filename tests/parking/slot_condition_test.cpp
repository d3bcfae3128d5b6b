// The slot condition and the sequencer, against a search of all placements.
#include "anchorsim/planner/parking/slot_condition.hpp"

#include <algorithm>

#include "anchorsim/planner/parking/move_sequencer.hpp"
#include "placements.hpp"
#include "sites.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using namespace anchorsim::test;

namespace {

struct SlotSite {
  Layout layout;
  double buffer = 1;
  std::vector<NodeId> slots;
  std::vector<NodeId> stations;

  parking::MoveGraph graph(
      std::size_t most_neighbours = parking::MoveGraph::many_neighbours) const {
    return parking::MoveGraph(shadow_map(layout, slots, buffer), most_neighbours);
  }

  std::string fault(std::size_t vehicles,
                    std::size_t most_neighbours = parking::MoveGraph::many_neighbours) const {
    parking::MoveGraph moves = graph(most_neighbours);
    const std::vector<Problem> problems = slot_problems(layout, moves, stations, vehicles);
    return problems.empty() ? "" : problems.front().message;
  }
};

/// Each `a` is a slot and each `e` a station.
SlotSite slot_site(const std::string& drawing) {
  SlotSite site{floor_plan(drawing)};
  for (std::size_t i = 0; i < site.layout.nodes.size(); ++i) {
    if (site.layout.nodes[i].anchor) site.slots.push_back(id_at<NodeId>(i));
    if (site.layout.nodes[i].station) site.stations.push_back(id_at<NodeId>(i));
  }
  return site;
}

/// Up to seven slots, clear of one another. Half of the layouts have a one-way ring through them.
SlotSite random_slot_site(Random& random) {
  SlotSite site{tangled_layout(random), 0.02 + random.uniform() * random.uniform()};
  const std::size_t count = site.layout.nodes.size();
  for (std::size_t i = random.below(2) * count; i < count; ++i) {
    site.layout.arcs.push_back({id_at<NodeId>(i), id_at<NodeId>((i + 1) % count)});
  }
  const Shadows shadows(site.layout, site.buffer);
  for (const NodeId node : some_nodes(site.layout, random, 7)) {
    const std::vector<NodeId> near = shadows.of(node).nodes;
    if (std::ranges::find_first_of(near, site.slots) == near.end()) site.slots.push_back(node);
  }
  site.stations = some_nodes(site.layout, random, 4);
  return site;
}

/// Gives random work to a fleet at random slots, and drives each move that the sequencer lists.
void check_shunting(const SlotSite& site, std::size_t vehicles, std::size_t most_neighbours,
                    Random& random) {
  const Placements placements(site.layout, site.buffer);
  MoveSequencer sequencer(site.layout, site.graph(most_neighbours), std::span(site.slots).first(1));
  Standing standing = site.slots;
  random.shuffle(standing);
  standing.resize(vehicles);
  Occupancy occupancy(site.layout.nodes.size(), standing);
  const auto any_of = [&](const std::vector<NodeId>& nodes) {
    return nodes[random.below(nodes.size())];
  };
  for (int demand = 0; demand < 6; ++demand) {
    const auto vehicle = id_at<VehicleId>(random.below(vehicles));
    const std::vector stations{any_of(site.stations), any_of(site.stations)};
    std::span<const NodeId> left = stations;
    const std::vector<SlotMove> moves =
        sequencer.moves_for(occupancy, vehicle, stations, any_of(site.slots));
    REQUIRE(moves.size() < 5 * site.slots.size() * site.slots.size());
    for (const SlotMove& move : moves) {
      REQUIRE(move.stops <= (move.vehicle == vehicle ? left.size() : 0));
      REQUIRE(
          placements.can_drive(standing, index_of(move.vehicle), left.first(move.stops), move.to));
      left = left.subspan(move.stops);
      occupancy.move(move.vehicle, standing[index_of(move.vehicle)] = move.to);
    }
    REQUIRE(left.empty());

    const NodeId slot = site.slots[demand % site.slots.size()];
    for (const SlotMove& move : sequencer.moves_to(occupancy, vehicle, slot)) {
      REQUIRE(placements.can_drive(standing, index_of(move.vehicle), {}, move.to));
      occupancy.move(move.vehicle, standing[index_of(move.vehicle)] = move.to);
    }
    REQUIRE(standing[index_of(vehicle)] == slot);
  }
}

struct Tally {
  std::size_t accepted = 0;
  std::size_t jams = 0;
  std::size_t refused_needlessly = 0;
};

/// With every slot but one occupied, and at least two vehicles.
Tally compare_with_all_placements(std::uint64_t sites) {
  Tally tally;
  for (std::uint64_t seed = 0; tally.accepted + tally.jams + tally.refused_needlessly < sites;
       ++seed) {
    CAPTURE(seed);
    Random random(seed, "slots");
    const SlotSite site = random_slot_site(random);
    if (site.slots.size() < 3) continue;
    const std::size_t vehicles = site.slots.size() - 1;
    const bool jams =
        Placements(site.layout, site.buffer).can_jam(site.slots, site.stations, vehicles);
    const bool accepted = site.fault(vehicles).empty();
    ++(accepted ? tally.accepted : jams ? tally.jams : tally.refused_needlessly);
    for (const std::size_t most_neighbours :
         {std::size_t{1}, parking::MoveGraph::many_neighbours}) {
      if (!site.fault(vehicles, most_neighbours).empty()) continue;
      REQUIRE_FALSE(jams);
      check_shunting(site, vehicles, most_neighbours, random);
      check_shunting(site, 1 + random.below(vehicles), most_neighbours, random);
    }
  }
  return tally;
}

}  // namespace

TEST_CASE("the slot condition names what is wrong") {
  CHECK(slot_site("aaa\na#a\naea").fault(6).empty());
  CHECK(slot_site("aaa\na#a\naea").fault(7) ==
        "too few slots: 7 slots for 7 vehicles, and one must stay empty");
  CHECK_THAT(slot_site("aeaea").fault(2), ContainsSubstring(R"(slot "2_0" is on the only way)"));
  CHECK_THAT(slot_site("a>aea").fault(2),
             ContainsSubstring(R"(slot "0_0" has no way to the others)"));
  CHECK(slot_site("a.a>e").fault(1) == R"(station "4_0" lies on no drive between two slots)");
  SlotSite crowded = slot_site("aae");
  crowded.buffer = 1.5;
  CHECK(crowded.fault(1) == R"(slot "0_0" is in the shadow of slot "1_0")");
}

TEST_CASE("a station in two shadows lies on the move between them, and one in three on none") {
  SlotSite site = slot_site("aea\n#.#");
  site.buffer = 1.2;
  CHECK(site.fault(1).empty());
  site.slots.push_back(nodes_named(site.layout, {"1_1"}).front());
  CHECK_FALSE(site.fault(1).empty());
}

TEST_CASE("the slot condition accepts no small site that can jam, and its moves can be driven") {
  const Tally tally = compare_with_all_placements(800);
  CHECK(tally.accepted > 150);
  CHECK(tally.jams > 150);
}

TEST_CASE("how often the slot condition refuses a site that cannot jam", "[.measure]") {
  const Tally tally = compare_with_all_placements(20'000);
  WARN(tally.accepted << " accepted, " << tally.jams << " can jam, " << tally.refused_needlessly
                      << " refused that cannot");
  CHECK(tally.accepted > 0);
}

TEST_CASE("the sequencer gets through a full grid, and round one-way loops") {
  Random random(1, "shunting");
  for (const char* drawing :
       {"aaaaa\naaaaa\naaeaa\naaaae", "a>a>a>a\n^#v#^#v\na<a#a<e\n^#v#^#v\ne<a<a<a"}) {
    const SlotSite site = slot_site(drawing);
    REQUIRE(site.fault(site.slots.size() - 1).empty());
    for (std::size_t vehicles = 1; vehicles < site.slots.size(); ++vehicles) {
      check_shunting(site, vehicles, 1 + 15 * (vehicles % 2), random);
    }
  }
}

TEST_CASE("the sequencer moves nobody who is not in the way") {
  const SlotSite site = slot_site("a.a.a\n.....\ne...e");
  MoveSequencer sequencer(site.layout, site.graph(), site.slots);
  const Occupancy occupancy(site.layout.nodes.size(), std::span(site.slots).first(2));
  const std::vector<SlotMove> moves =
      sequencer.moves_for(occupancy, VehicleId{0}, site.stations, site.slots[2]);
  REQUIRE(moves.size() == 1);
  CHECK(moves[0].to == site.slots[2]);
  CHECK(moves[0].stops == 2);
}
