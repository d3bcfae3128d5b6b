#include "anchorsim/plugins/assignment/candidates.hpp"

#include <algorithm>

namespace anchorsim::builtin {

Offer offer_when_free(VehicleId vehicle, const VehicleState& state) {
  if (state.pending.empty()) return offer_at_once(vehicle, state);
  return {vehicle, state.vehicle_class, state.free, std::nullopt, state.charge_free};
}

Offer offer_at_once(VehicleId vehicle, const VehicleState& state) {
  const bool empty = !state.stopped && state.activity != Activity::carrying;
  const bool is_free = state.pending.empty();
  return {vehicle,
          state.vehicle_class,
          is_free ? state.free : state.next,
          state.back,
          is_free ? state.charge_free : state.charge_next,
          std::nullopt,
          empty};
}

std::span<const NodeId> pickups_of(const View& view, const Demand& demand) {
  if (!demand.pickup_group) return {&demand.pickup, 1};
  return view.site().layout.groups[index_of(*demand.pickup_group)].nodes;
}

std::span<const NodeId> dropoffs_of(const View& view, const Demand& demand) {
  if (!demand.dropoff_group) return {&demand.dropoff, 1};
  return view.site().layout.groups[index_of(*demand.dropoff_group)].nodes;
}

Time Trip::loaded_drive() const {
  if (slowness == 1 || drive == Time::forever()) return drive;
  return Time(static_cast<std::int64_t>(std::min(static_cast<double>(drive.ticks()) * slowness,
                                                 static_cast<double>(Time::forever().ticks()))));
}

Trip trip_with(const Fleet& values, Time drive) {
  return {values.load_time, drive, values.unload_time,
          values.speed_loaded ? values.speed / *values.speed_loaded : 1};
}

Trip trip_of(const View& view, ClassId vehicle_class, const Demand& demand) {
  Time drive = Time::forever();
  for (const NodeId dropoff : dropoffs_of(view, demand)) {
    for (const NodeId pickup : pickups_of(view, demand)) {
      drive = std::min(drive, view.travel_of(vehicle_class, pickup, dropoff));
    }
  }
  const Fleet& values = view.fleet()[vehicle_class];
  const Layout& layout = view.site().layout;
  Trip trip = trip_with(values, drive);
  trip.load = values.handling_time(layout[demand.pickup], Event::picked_up);
  trip.unload = values.handling_time(layout[demand.dropoff], Event::delivered);
  if (demand.calls().empty()) return trip;
  trip.drive = view.travel_of(vehicle_class, demand.calls().back(), demand.dropoff);
  NodeId from = demand.pickup;
  for (const NodeId call : demand.calls()) {
    trip.drive = std::min(trip.drive + view.travel_of(vehicle_class, from, call), Time::forever());
    trip.load += layout[call].call_time;
    from = call;
  }
  return trip;
}

Candidates::Candidates(const View& view, std::vector<Offer> offers)
    : view_(&view),
      uniform_(view.reach_is_enough() && !view.fleet().has_batteries()),
      offers_(std::move(offers)) {
  index();
}

void Candidates::index() {
  classes_.clear();
  nodes_.clear();
  times_.clear();
  turning_.clear();
  at_groups_.clear();
  for (std::size_t row = 0; row < size(); ++row) {
    const Offer& offer = offers_[row];
    nodes_.push_back(offer.start.node);
    times_.push_back(offer.start.time);
    if (offer.back) turning_.push_back(row);
    if (std::ranges::find(classes_, offer.vehicle_class) == classes_.end()) {
      classes_.push_back(offer.vehicle_class);
    }
  }
  for (const std::size_t row : turning_) nodes_.push_back(offers_[row].back.value().node);
}

bool Candidates::can_take(std::size_t row, DemandId id) {
  const Offer& offer = offers_[row];
  if (offer.held == id) return true;
  if (!view_->can_carry(offer.vehicle, id)) return false;
  if (uniform_ || !view_->fleet()[offer.vehicle_class].battery) return true;
  const bool enough = offer.charge >= view_->charge_needed(offer.vehicle, offer.start.node, id);
  lacked_charge_ = lacked_charge_ || !enough;
  return enough;
}

bool Candidates::any_can_take(DemandId id) {
  for (std::size_t row = 0; row < size(); ++row) {
    if (can_take(row, id)) return true;
  }
  return false;
}

void Candidates::find_arrivals(std::span<const NodeId> pickups) {
  if (classes_.size() == 1 && pickups.size() == 1 && turning_.empty()) {
    view_->travel_from_each_of(classes_.front(), nodes_, pickups.front(), arrivals_);
    for (std::size_t row = 0; row < times_.size(); ++row) {
      arrivals_[row] = std::min(arrivals_[row] + times_[row], Time::forever());
    }
    return;
  }
  arrivals_.assign(size(), Time::forever());
  for (const ClassId vehicle_class : classes_) {
    const auto lower = [&](std::size_t row, Time time) {
      if (offers_[row].vehicle_class == vehicle_class)
        arrivals_[row] = std::min(arrivals_[row], time);
    };
    for (const NodeId pickup : pickups) {
      view_->travel_from_each_of(vehicle_class, nodes_, pickup, drives_);
      for (std::size_t row = 0; row < size(); ++row) lower(row, times_[row] + drives_[row]);
      for (std::size_t i = 0; i < turning_.size(); ++i) {
        lower(turning_[i], offers_[turning_[i]].back.value().time + drives_[size() + i]);
      }
    }
  }
}

const std::vector<Time>& Candidates::arrivals(DemandId id) {
  const Demand& demand = view_->demand(id);
  if (!demand.pickup_group) {
    find_arrivals({&demand.pickup, 1});
    if (uniform_) return arrivals_;
  } else if (const auto known = at_groups_.find(*demand.pickup_group); known != at_groups_.end()) {
    arrivals_ = known->second;
  } else {
    find_arrivals(pickups_of(*view_, demand));
    at_groups_.emplace(*demand.pickup_group, arrivals_);
  }
  for (std::size_t row = 0; row < size(); ++row) {
    if (arrivals_[row] != Time::forever() && !can_take(row, id)) arrivals_[row] = Time::forever();
  }
  return arrivals_;
}

void Candidates::move(std::size_t row, Whereabouts start) {
  Offer& offer = offers_[row];
  offer.start = start;
  nodes_[row] = start.node;
  times_[row] = start.time;
  at_groups_.clear();
  if (!offer.back) return;
  offer.back.reset();
  index();
}

void Candidates::erase(const std::vector<bool>& gone) {
  std::size_t kept = 0;
  for (std::size_t row = 0; row < gone.size(); ++row) {
    if (!gone[row]) offers_[kept++] = offers_[row];
  }
  offers_.resize(kept);
  index();
}

void Candidates::erase(std::size_t row) {
  offers_.erase(offers_.begin() + static_cast<std::ptrdiff_t>(row));
  index();
}

}  // namespace anchorsim::builtin
