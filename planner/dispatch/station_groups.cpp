#include "anchorsim/planner/dispatch/station_groups.hpp"

#include <algorithm>
#include <tuple>

namespace anchorsim {
namespace {

/// The choice is exact unless more members than these look better than the best turns out to be.
constexpr std::size_t most_pickups_weighed = 16;
constexpr std::size_t most_pairs_searched = 6;
/// A station at which another vehicle is parked counts as taken for this long: it must make way.
constexpr Time time_to_make_way(30 * Time::ticks_per_second);

struct StationPair {
  Time delivered;  // At the earliest.
  NodeId pickup{};
  NodeId dropoff{};
  bool blocked = false;  // By a parked vehicle, so a search would be in vain.

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 trips over the comparison that it generates
  friend auto operator<=>(const StationPair&, const StationPair&) = default;
};

/// Sorts pairs of stations by a lower bound on the delivery, which counts the drives and the
/// stations' own reservations.
class PairRanker {
 public:
  PairRanker(const Schedule& schedule, const Itinerary& itinerary)
      : world_(schedule.world()),
        schedule_(schedule),
        vehicle_(itinerary.vehicle),
        cut_(itinerary.cut) {}

  std::vector<StationPair> ranked(const UsableStations& usable) const {
    const Fleet& fleet = world_.fleet.of(vehicle_);
    Distances& loaded = world_.distances_for(vehicle_, true);
    std::vector<std::pair<Time, StationPair>> loadings;
    for (const NodeId pickup : usable.pickups) {
      const Time drive = schedule_.obstacles()
                             .travel(world_.fleet.class_of(vehicle_), cut_.node, pickup, cut_.time)
                             .total;
      const StationPair pair =
          handle({cut_.time + drive, pickup}, pickup,
                 fleet.handling_time(world_.site.layout[pickup], Event::picked_up));
      Time onward = Time::forever();
      for (const NodeId dropoff : usable.dropoffs)
        onward = std::min(onward, loaded.between(pickup, dropoff));
      loadings.emplace_back(pair.delivered + onward, pair);
    }
    std::sort(loadings.begin(), loadings.end());
    loadings.resize(std::min(loadings.size(), most_pickups_weighed));

    std::vector<StationPair> pairs;
    for (const auto& [bound, loading] : loadings) {
      for (const NodeId dropoff : usable.dropoffs) {
        Time arrival = loading.delivered + loaded.between(loading.pickup, dropoff);
        if (!schedule_.obstacles().empty())
          arrival = std::max(
              arrival, schedule_.now() + schedule_.travel(vehicle_, loading.pickup, dropoff).total);
        pairs.push_back(handle({arrival, loading.pickup, dropoff, loading.blocked}, dropoff,
                               fleet.handling_time(world_.site.layout[dropoff], Event::delivered)));
      }
    }
    std::sort(pairs.begin(), pairs.end());
    return pairs;
  }

 private:
  /// Moves the pair's time on, from the arrival at the station to the end of the handling there.
  StationPair handle(StationPair pair, NodeId station, Time stay) const {
    Time time = pair.delivered;
    while (time < Time::forever()) {
      const Interval window = schedule_.window_at(station, time, vehicle_);
      if (window.begin == Time::forever()) {
        pair.blocked = true;
        time += time_to_make_way;
        break;
      }
      time = window.begin;
      if (time + stay <= window.end) break;
      time = window.end + Time::tick();
    }
    pair.delivered = time + stay;
    return pair;
  }

  const World& world_;
  const Schedule& schedule_;
  VehicleId vehicle_;
  Cut cut_;
};

/// The vehicle was admitted with enough for the nearest members, so that pair is the fallback.
void keep_within_charge(const Schedule& schedule, const Itinerary& itinerary,
                        const UsableStations& usable, std::vector<StationPair>& pairs) {
  const World& world = schedule.world();
  const Cut& cut = itinerary.cut;
  const double charge = schedule[itinerary.vehicle].charge_at(cut.time);
  const ClassId vehicle_class = world.fleet.class_of(itinerary.vehicle);
  std::erase_if(pairs, [&](const StationPair& pair) {
    const Demand demand{.pickup = pair.pickup, .dropoff = pair.dropoff};
    return world.energy.needed(vehicle_class, cut.node, demand) > charge;
  });
  if (!pairs.empty()) return;
  const Demand nearest = usable.nearest(world, itinerary.vehicle, cut.node);
  pairs.push_back({{}, nearest.pickup, nearest.dropoff});
}

}  // namespace

UsableStations::UsableStations(const World& world, const Demand& demand, ClassId vehicle_class,
                               std::size_t area) {
  const auto usable = [&](NodeId station, std::optional<GroupId> group) {
    std::vector<NodeId> nodes{station};
    if (group) nodes = world.site.layout.groups[index_of(*group)].nodes;
    std::erase_if(nodes,
                  [&](NodeId node) { return !world.areas.can_serve(vehicle_class, area, node); });
    return nodes;
  };
  pickups = usable(demand.pickup, demand.pickup_group);
  dropoffs = usable(demand.dropoff, demand.dropoff_group);
}

UsableStations::UsableStations(const World& world, const Ledger& ledger, DemandId id,
                               VehicleId vehicle)
    : UsableStations(world, ledger[id], world.fleet.class_of(vehicle), world.areas.of(vehicle)) {
  const auto narrow = [](std::vector<NodeId>& nodes, std::optional<NodeId> preferred) {
    if (preferred && std::ranges::count(nodes, *preferred) > 0) nodes = {*preferred};
  };
  const StationChoice preferred = ledger.preference(id);
  narrow(pickups, preferred.pickup);
  narrow(dropoffs, preferred.dropoff);
}

Demand UsableStations::nearest(const World& world, VehicleId vehicle, NodeId from) const {
  const auto nearest_of = [&](const std::vector<NodeId>& nodes, NodeId start, bool loaded) {
    Distances& distances = world.distances_for(vehicle, loaded);
    return std::ranges::min(nodes, {}, [&](NodeId node) { return distances.between(start, node); });
  };
  const NodeId pickup = nearest_of(pickups, from, false);
  return {.pickup = pickup, .dropoff = nearest_of(dropoffs, pickup, true)};
}

ClassSet carriers_of(const World& world, const Demand& demand) {
  ClassSet carriers;
  ClassSet lasting;
  if (const std::optional<ClassId> tour = tour_for(demand, world.fleet, world.site.layout))
    return carriers.set(index_of(*tour));
  for (std::size_t i = 0; i < world.fleet.all_classes().size(); ++i) {
    const auto id = id_at<ClassId>(i);
    if (demand.vehicle_class.value_or(id) != id) continue;
    if (demand.vehicle && world.fleet.class_of(*demand.vehicle) != id) continue;
    if (world.fleet[id].tour) continue;
    for (std::size_t area = 0; area < world.areas.all().size(); ++area) {
      if (demand.vehicle && world.areas.of(*demand.vehicle) != area) continue;
      const auto serves = [&](NodeId call) { return world.areas.can_serve(id, area, call); };
      if (!std::ranges::all_of(demand.calls(), serves)) continue;
      const UsableStations usable(world, demand, id, area);
      for (const NodeId pickup : usable.pickups) {
        for (auto dropoff = usable.dropoffs.begin();
             dropoff != usable.dropoffs.end() && !lasting[i]; ++dropoff) {
          carriers[i] = true;
          lasting[i] = world.energy.least(id, {.pickup = pickup, .dropoff = *dropoff}) <= 1;
        }
      }
    }
  }
  return lasting.any() ? lasting : carriers;
}

/// One search to parallel destinations would take the first pickup that it reaches, however far
/// that is from the drop-off. So each promising pair gets a search, which stops at the best so far.
void choose_stations(const Schedule& schedule, Router& router, const UsableStations& usable,
                     bool tight, Itinerary& itinerary) {
  std::vector<StationPair> pairs = PairRanker(schedule, itinerary).ranked(usable);
  if (schedule[itinerary.vehicle].battery() != nullptr)
    keep_within_charge(schedule, itinerary, usable, pairs);
  pairs.resize(std::min(pairs.size(), most_pairs_searched));
  const auto use = [&](const StationPair& pair) {
    itinerary.stops.front().station = pair.pickup;
    itinerary.stops.back().station = pair.dropoff;
  };

  StationPair best = pairs.front();
  best.delivered = Time::forever();
  for (StationPair pair : pairs) {
    if (pairs.size() == 1 || pair.delivered >= best.delivered) break;
    if (!pair.blocked) {
      // On a tight site there may be no path at all, and a search would look everywhere for one.
      const Time if_none = tight ? pair.delivered + time_to_make_way : Time::forever();
      use(pair);
      const FoundPath* path = router.search(itinerary, {std::min(best.delivered, if_none)});
      pair.delivered = path == nullptr
                           ? if_none
                           : std::ranges::find(path->steps, Event::delivered, &Step::event)->time;
    }
    if (pair.delivered < best.delivered) best = pair;
  }
  use(best);
}

}  // namespace anchorsim
