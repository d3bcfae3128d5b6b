#include "bench/sense.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "anchorsim/planner/parking/areas.hpp"

namespace anchorsim::bench {
namespace {

/// A vehicle that makes way may wait for a move of each of the others, and the log does not show
/// that it depended on them.
void require_reasons(const Scenario& scenario, const Explanation& explanation, Time longest) {
  // Other links keep vehicles further apart than their buffer, which is all that `explain` knows.
  // A path that aims only for its end may wait anywhere on the way.
  if (scenario.planner.links != LinkKind::swept || !scenario.planner.stop_by_stop) return;
  const auto drives =
      static_cast<std::int64_t>(scenario.site.slots.empty() ? 1 : scenario.fleet.count);
  for (const Hold& hold : explanation.holds) {
    if (hold.cause != Cause::unexplained || hold.length() <= Time(drives * longest.ticks()))
      continue;
    throw std::runtime_error(fmt::format(
        "{} is held for no reason from {} s to {} s, and the longest drive takes {} s",
        name_of(hold.vehicle), hold.start.seconds(), hold.end.seconds(), longest.seconds()));
  }
}

/// An idle vehicle needs two drives for any demand, so a wait of four is far too long. That holds
/// only if each vehicle of a class can do what the others can.
void require_no_idling(const Scenario& scenario, const Explanation& explanation, Time longest) {
  if (scenario.planner.assignment.name == "random" || scenario.fleet.has_tours()) return;
  for (std::size_t i = 0; i < scenario.demands.size(); ++i) {
    const DemandDelays& delays = explanation.demands[i];
    if (scenario.demands[i].vehicle || delays.beside_idle_vehicle <= Time(4 * longest.ticks()))
      continue;
    throw std::runtime_error(fmt::format(
        "{} waits for {} s beside an idle vehicle, and the longest drive takes {} s",
        scenario.demands[i].id, delays.beside_idle_vehicle.seconds(), longest.seconds()));
  }
}

void require_charge(const Scenario& scenario, const Areas& areas, const Metrics& metrics,
                    Time longest) {
  const Fleet& fleet = scenario.fleet;
  for (std::size_t i = 0; i < fleet.count; ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const std::optional<double> flat = metrics.vehicles[i].ran_flat;
    const std::optional<Battery>& battery = fleet.of(vehicle).battery;
    if (!flat || !battery) continue;
    const auto chargers = std::ranges::count_if(places_of(scenario.site), [&](NodeId place) {
      return scenario.site.layout[place].charger && areas.can_park(vehicle, place);
    });
    const double seconds_at_first =
        3600 * fleet.first_charge(vehicle) * battery->capacity / battery->driving;
    if (std::cmp_less(chargers, fleet.count) || seconds_at_first < 2 * longest.seconds()) continue;
    throw std::runtime_error(fmt::format("{} runs flat at {} s, with a charger for every vehicle",
                                         name_of(vehicle), *flat));
  }
}

}  // namespace

Time longest_drive(const View& view) {
  std::vector<NodeId> places = places_of(view.site());
  std::ranges::copy(view.site().stations, std::back_inserter(places));
  Time longest;
  for (std::size_t i = 0; i < view.fleet().all_classes().size(); ++i) {
    const Fleet& own = view.fleet().all_classes()[i];
    if (own.count == 0) continue;
    const double slowing = std::max(1.0, own.speed / own.speed_loaded.value_or(own.speed));
    for (const NodeId to : places) {
      for (const NodeId from : places) {
        const Time drive = view.travel_of(id_at<ClassId>(i), from, to);
        if (drive == Time::forever()) continue;
        longest = std::max(longest, Time::from_seconds(slowing * drive.seconds()) + own.load_time +
                                        own.unload_time);
      }
    }
  }
  return longest;
}

void require_sense(const Scenario& scenario, const Metrics& metrics, Time longest_drive) {
  require_reasons(scenario, metrics.explanation, longest_drive);
  const Areas areas(scenario.site, scenario.fleet);
  if (areas.all().size() == 1) require_no_idling(scenario, metrics.explanation, longest_drive);
  // A stop can drain any battery, and so can making way for others again and again.
  if (!scenario.disturbances.can_make_late() && scenario.site.slots.empty())
    require_charge(scenario, areas, metrics, longest_drive);
}

}  // namespace anchorsim::bench
