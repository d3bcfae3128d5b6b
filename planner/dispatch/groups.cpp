#include "anchorsim/planner/dispatch/groups.hpp"

#include <algorithm>
#include <tuple>

namespace anchorsim {
namespace {

/// The choice is exact unless more members than these look better than the best turns out to be.
constexpr std::size_t most_pickups_weighed = 16;
constexpr std::size_t most_ways_searched = 6;
/// A station at which another vehicle is parked counts as taken for this long: it must make way.
constexpr Time time_to_make_way(30 * Time::ticks_per_second);

struct Way {
  Time delivered;  // At the earliest.
  NodeId pickup{};
  NodeId dropoff{};
  bool blocked = false;  // By a parked vehicle, so a search would be in vain.

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 trips over the comparison that it generates
  friend auto operator<=>(const Way&, const Way&) = default;
};

/// The ways in order of a bound that counts the drives and the stations' own reservations.
class Ways {
 public:
  Ways(Traffic& traffic, const Itinerary& itinerary)
      : traffic_(traffic), vehicle_(itinerary.vehicle), cut_(itinerary.cut) {}

  std::vector<Way> between(const Members& members) const {
    const Fleet& fleet = traffic_.fleet.of(vehicle_);
    Distances& loaded = traffic_.distances_for(vehicle_, true);
    std::vector<std::pair<Time, Way>> loadings;
    for (const NodeId pickup : members.pickups) {
      const Time drive = traffic_.distances_for(vehicle_, false).between(cut_.node, pickup);
      const Way way = handle({cut_.time + drive, pickup}, pickup, fleet.load_time);
      Time onward = Time::forever();
      for (const NodeId dropoff : members.dropoffs)
        onward = std::min(onward, loaded.between(pickup, dropoff));
      loadings.emplace_back(way.delivered + onward, way);
    }
    std::sort(loadings.begin(), loadings.end());
    loadings.resize(std::min(loadings.size(), most_pickups_weighed));

    std::vector<Way> ways;
    for (const auto& [bound, loading] : loadings) {
      for (const NodeId dropoff : members.dropoffs) {
        const Time arrival = loading.delivered + loaded.between(loading.pickup, dropoff);
        ways.push_back(handle({arrival, loading.pickup, dropoff, loading.blocked}, dropoff,
                              fleet.unload_time));
      }
    }
    std::sort(ways.begin(), ways.end());
    return ways;
  }

 private:
  /// Moves the way's time on, from the arrival at the station to the end of the handling there.
  Way handle(Way way, NodeId station, Time stay) const {
    Time time = way.delivered;
    while (time < Time::forever()) {
      const Interval window = traffic_.schedule.graph_for(vehicle_).window_from(
          Roadmap::resource(station), time, vehicle_);
      if (window.begin == Time::forever()) {
        way.blocked = true;
        time += time_to_make_way;
        break;
      }
      time = window.begin;
      if (time + stay <= window.end) break;
      time = window.end + Time::tick();
    }
    way.delivered = time + stay;
    return way;
  }

  Traffic& traffic_;
  VehicleId vehicle_;
  Cut cut_;
};

/// The vehicle was admitted with enough for the nearest members, so that way always stays.
void keep_within_charge(Traffic& traffic, const Itinerary& itinerary, const Members& members,
                        std::vector<Way>& ways) {
  const Cut& cut = itinerary.cut;
  const double charge = traffic.schedule[itinerary.vehicle].charge_at(cut.time);
  const ClassId vehicle_class = traffic.fleet.class_of(itinerary.vehicle);
  std::erase_if(ways, [&](const Way& way) {
    const Demand demand{.pickup = way.pickup, .dropoff = way.dropoff};
    return traffic.energy.needed(vehicle_class, cut.node, demand) > charge;
  });
  if (!ways.empty()) return;
  const Demand nearest = members.nearest(traffic, itinerary.vehicle, cut.node);
  ways.push_back({{}, nearest.pickup, nearest.dropoff});
}

}  // namespace

Members::Members(const Traffic& traffic, const Demand& demand, ClassId vehicle_class,
                 std::size_t area) {
  const auto usable = [&](NodeId station, std::optional<GroupId> group) {
    std::vector<NodeId> nodes{station};
    if (group) nodes = traffic.site.layout.groups[index_of(*group)].nodes;
    std::erase_if(nodes,
                  [&](NodeId node) { return !traffic.areas.can_serve(vehicle_class, area, node); });
    return nodes;
  };
  pickups = usable(demand.pickup, demand.pickup_group);
  dropoffs = usable(demand.dropoff, demand.dropoff_group);
}

Members::Members(const Traffic& traffic, const Ledger& ledger, DemandId id, VehicleId vehicle)
    : Members(traffic, ledger[id], traffic.fleet.class_of(vehicle), traffic.areas.of(vehicle)) {
  const auto narrow = [](std::vector<NodeId>& nodes, std::optional<NodeId> wish) {
    if (wish && std::ranges::count(nodes, *wish) > 0) nodes = {*wish};
  };
  const StationChoice wish = ledger.wish(id);
  narrow(pickups, wish.pickup);
  narrow(dropoffs, wish.dropoff);
}

Demand Members::nearest(const Traffic& traffic, VehicleId vehicle, NodeId from) const {
  const auto nearest_of = [&](const std::vector<NodeId>& nodes, NodeId start, bool loaded) {
    Distances& distances = traffic.distances_for(vehicle, loaded);
    return std::ranges::min(nodes, {}, [&](NodeId node) { return distances.between(start, node); });
  };
  const NodeId pickup = nearest_of(pickups, from, false);
  return {.pickup = pickup, .dropoff = nearest_of(dropoffs, pickup, true)};
}

/// One search to parallel destinations would take the first pickup that it reaches, however far
/// that is from the drop-off. So each promising pair gets a search, which stops at the best so far.
void choose_stations(Traffic& traffic, Ledger& ledger, Router& router, const Itinerary& itinerary) {
  const DemandId id = itinerary.next.value();
  const Members members(traffic, ledger, id, itinerary.vehicle);
  std::vector<Way> ways = Ways(traffic, itinerary).between(members);
  if (traffic.fleet.of(itinerary.vehicle).battery) {
    keep_within_charge(traffic, itinerary, members, ways);
  }
  ways.resize(std::min(ways.size(), most_ways_searched));

  // Where vehicles make way, a search may have no path at all, and would look everywhere for one.
  const bool may_be_shut = traffic.sequencers[traffic.areas.of(itinerary.vehicle)].has_value();
  const auto old_plan = traffic.schedule[itinerary.vehicle].steps_from(itinerary.cut.keep);
  Way best = ways.front();
  best.delivered = Time::forever();
  for (Way way : ways) {
    if (ways.size() == 1 || way.delivered >= best.delivered) break;
    const Time if_shut = way.delivered + time_to_make_way;
    if (!way.blocked) {
      ledger.set_stations(id, way.pickup, way.dropoff);
      const Time give_up = may_be_shut ? std::min(best.delivered, if_shut) : best.delivered;
      if (const FoundPath* path = router.search(itinerary, old_plan, give_up)) {
        way.delivered = std::ranges::find(path->steps, Event::delivered, &Step::event)->time;
      } else {
        way.delivered = may_be_shut ? if_shut : Time::forever();
      }
    }
    if (way.delivered < best.delivered) best = way;
  }
  ledger.set_stations(id, best.pickup, best.dropoff);
}

}  // namespace anchorsim
