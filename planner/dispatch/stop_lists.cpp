#include "anchorsim/planner/dispatch/stop_lists.hpp"

#include <fmt/core.h>

#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/dispatch/station_groups.hpp"

namespace anchorsim {

void StopLists::open(VehicleId vehicle) {
  std::vector<StationStop>& stops = lists_[vehicle];
  stops = stops_from(schedule_, vehicle, rules_.view().open_cut(vehicle).keep);
  std::erase_if(stops,
                [&](const StationStop& stop) { return ledger_.carrier(stop.demand) != vehicle; });
}

void StopLists::erase(VehicleId vehicle, DemandId demand) {
  std::erase_if(lists_.at(vehicle), [&](const StationStop& stop) { return stop.demand == demand; });
}

/// Of a group, the stations that are nearest to the stops before.
void StopLists::choose_stations(const Insertion& insertion, std::span<const StationStop> stops) {
  const auto& [demand, vehicle, pickup, dropoff] = insertion;
  const UsableStations usable(schedule_.world(), ledger_, demand, vehicle);
  const auto nearest = [&, own = vehicle](const std::vector<NodeId>& stations, NodeId from) {
    return std::ranges::min(stations, {},
                            [&](NodeId to) { return schedule_.travel(own, from, to).total; });
  };
  const NodeId first = nearest(usable.pickups, pickup > 0 ? stops[pickup - 1].station
                                                          : rules_.view().open_cut(vehicle).node);
  ledger_.set_stations(
      demand, first,
      nearest(usable.dropoffs, dropoff > pickup ? stops[dropoff - 1].station : first));
}

void StopLists::insert(const Insertion& insertion) {
  const auto& [demand, vehicle, pickup, dropoff] = insertion;
  std::vector<StationStop>& stops = lists_.at(vehicle);
  const auto blame = [&](const std::string& fault) {
    rules_.blame_assignment(fmt::format("it inserted demand {} at {} and {} in the stops of {}, {}",
                                        in_quotes(ledger_[insertion.demand].id), insertion.pickup,
                                        insertion.dropoff, name_of(insertion.vehicle), fault));
  };
  if (pickup > dropoff || dropoff > stops.size())
    blame(fmt::format("but the two must be in order, from 0 to {}", stops.size()));
  if (names_group(ledger_[demand])) choose_stations(insertion, stops);
  const std::vector<StationStop> own = stops_to_carry(demand, ledger_[demand]);
  stops.insert(stops.begin() + static_cast<std::ptrdiff_t>(dropoff), own.back());
  stops.insert(stops.begin() + static_cast<std::ptrdiff_t>(pickup), own.begin(), own.end() - 1);

  const std::size_t capacity = schedule_.world().fleet.of(vehicle).capacity;
  std::size_t loads = schedule_[vehicle].loads_after(rules_.view().open_cut(vehicle).keep);
  for (const StationStop& stop : stops) {
    loads += loads_gained(stop.event);
    if (loads > capacity) blame(fmt::format("which has room for {}", count_of(capacity, "load")));
  }
}

std::optional<Itinerary> StopLists::change_for(VehicleId vehicle) const {
  const Plan& plan = schedule_[vehicle];
  const std::vector<StationStop>& wanted = lists_.at(vehicle);
  Cut cut = rules_.view().open_cut(vehicle);
  const std::vector<StationStop> planned = stops_from(schedule_, vehicle, cut.keep);
  const auto [new_stops, old_stops] = std::ranges::mismatch(wanted, planned);
  if (new_stops == wanted.end() && old_stops == planned.end()) return std::nullopt;
  if (const auto same = old_stops - planned.begin(); same > 0)
    cut = plan.cut_after_step(plan.stops_from(cut.keep)[same - 1].step, schedule_.now());
  return Itinerary{vehicle, cut, {new_stops, wanted.end()}, schedule_.place_of(vehicle)};
}

}  // namespace anchorsim
