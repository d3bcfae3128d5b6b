#include "anchorsim/plugins/assignment/queues.hpp"

#include <algorithm>

namespace anchorsim::builtin {
namespace {

/// Estimates leave traffic out, so even the quickest station needs a vehicle sent this early.
constexpr Time least_allowance(10 * Time::ticks_per_second);

}  // namespace

void Queues::read(const View& view, std::span<const Offer> offers) {
  for (const NodeId station : used_) bookings_[index_of(station)].clear();
  used_.clear();
  Time longest;
  double changeover = 3600;
  for (const Fleet& each : view.fleet().all_classes()) {
    longest = std::max({longest, each.load_time, each.unload_time});
    changeover = std::min(changeover, each.buffer / each.speed);
  }
  obstructed_ = view.obstructed();
  allowance_ = {};
  if (longest == Time() && !obstructed_) return;
  changeover_ = Time::from_seconds(changeover);
  allowance_ = std::max(longest + changeover_, least_allowance);
  bookings_.resize(view.site().layout.nodes.size());

  std::vector<bool> is_open(view.fleet().count);
  for (const Offer& offer : offers) is_open[index_of(offer.vehicle)] = offer.held.has_value();
  for (std::size_t i = 0; i < is_open.size(); ++i) {
    if (!is_open[i]) book_plan(view, id_at<VehicleId>(i));
  }
}

void Queues::book_plan(const View& view, VehicleId vehicle) {
  if (allowance_ == Time()) return;
  view.visits(vehicle, visits_);
  if (visits_.empty()) return;
  const VehicleState state = view.vehicle(vehicle);
  // A loaded vehicle's `next` is the end of its unloading, so its way there is not known.
  std::optional<Whereabouts> from;
  if (state.activity != Activity::carrying) from = state.next;
  for (const StationVisit& visit : visits_) {
    const Time ready =
        from ? from->time + view.travel_of(state.vehicle_class, from->node, visit.station)
             : visit.begin;
    add(visit.station, {ready, visit.begin, visit.end, vehicle});
    from = {visit.station, visit.end};
  }
}

void Queues::add(NodeId station, const Booking& booking) {
  if (booking.end <= booking.begin) return;
  std::vector<Booking>& bookings = bookings_[index_of(station)];
  if (bookings.empty()) used_.push_back(station);
  bookings.insert(std::ranges::upper_bound(bookings, booking.begin, {}, &Booking::begin), booking);
}

void Queues::book(const View& view, VehicleId vehicle, const Demand& demand, const Trip& trip,
                  Time arrival) {
  if (allowance_ == Time()) return;
  const Opening load = first_opening(pickups_of(view, demand), vehicle, arrival, trip.load);
  const Time there = load.time + trip.load + trip.loaded_drive();
  if (there >= Time::forever()) return;
  const Opening unload = first_opening(dropoffs_of(view, demand), vehicle, there, trip.unload);
  add(load.station, {arrival, load.time, load.time + trip.load, vehicle});
  add(unload.station, {there, unload.time, unload.time + trip.unload, vehicle});
}

bool Queues::touch(const View& view, const Demand& demand) const {
  const auto is_booked = [&](NodeId station) { return !bookings_[index_of(station)].empty(); };
  if (obstructed_) return true;
  return !empty() && (std::ranges::any_of(pickups_of(view, demand), is_booked) ||
                      std::ranges::any_of(dropoffs_of(view, demand), is_booked));
}

/// Where a vehicle waits for the one before it, the time between their turns is no gap: it is what
/// they need to change places, as at the end of a blind aisle.
Time Queues::opening(NodeId station, VehicleId vehicle, Time arrival, Time stay) const {
  Time time = arrival;
  Time last_end = -Time::forever();
  for (const Booking& booking : bookings_[index_of(station)]) {
    if (booking.vehicle == vehicle) continue;
    const bool in_line = booking.ready <= last_end;
    if (!in_line && time + stay + changeover_ <= booking.begin) break;
    time = std::max(time, booking.end + changeover_);
    last_end = booking.end;
  }
  return time;
}

Queues::Opening Queues::first_opening(std::span<const NodeId> stations, VehicleId vehicle,
                                      Time arrival, Time stay) const {
  Opening first;
  for (const NodeId station : stations) {
    const Time time = opening(station, vehicle, arrival, stay);
    if (time < first.time) first = {time, station};
    if (time == arrival) break;
  }
  return first;
}

Time Queues::wait(const View& view, VehicleId vehicle, const Demand& demand, const Trip& trip,
                  Time arrival) const {
  if (empty()) return {};
  const Time loading = first_opening(pickups_of(view, demand), vehicle, arrival, trip.load).time;
  const Time there = loading + trip.load + trip.loaded_drive();
  if (there >= Time::forever()) return {};
  const Time unloading = first_opening(dropoffs_of(view, demand), vehicle, there, trip.unload).time;
  return (loading - arrival) + (unloading - there) +
         wait_for_obstacles(view, vehicle, demand, arrival);
}

Time Queues::wait_for_obstacles(const View& view, VehicleId vehicle, const Demand& demand,
                                Time arrival) const {
  if (!obstructed_) return {};
  const VehicleState state = view.vehicle(vehicle);
  // The view's waits are for setting off now, so a later start shortens them.
  const auto wait_from = [&](Whereabouts start, NodeId to) {
    return std::max(Time(),
                    view.wait_of(state.vehicle_class, start.node, to) - (start.time - view.now()));
  };
  Time least = Time::forever();
  for (const NodeId pickup : pickups_of(view, demand)) {
    for (const NodeId dropoff : dropoffs_of(view, demand))
      least =
          std::min(least, wait_from(state.next, pickup) + wait_from({pickup, arrival}, dropoff));
  }
  return least;
}

}  // namespace anchorsim::builtin
