#include "anchorsim/planner/reservations/time_graph.hpp"

#include <utility>

namespace anchorsim {
namespace {

constexpr std::uint16_t least_capacity = 8;

Time end_of_reservation(const Reservation& reservation) { return reservation.interval.end; }

}  // namespace

TimeGraph::TimeGraph(std::size_t resources, std::size_t most_flat)
    : most_flat_(most_flat), lists_(resources) {
  static_assert(2 * Fleet::max_count < Claim::most_batches);
}

void TimeGraph::list_holders(ResourceId resource, Interval interval,
                             std::vector<VehicleId>& vehicles) const {
  const ClaimList& list = lists_[index_of(resource)];
  if (list.tree != none) return trees_[list.tree].list_holders(interval, vehicles);
  for (const Claim& claim : list.held()) {
    if (claim.begins_after(interval.end)) break;
    if (left_of(claim).end >= std::max(interval.begin, claim.begin())) {
      vehicles.push_back(batches_[claim.batch()].vehicle);
    }
  }
}

void TimeGraph::reserve(std::span<const Reservation> reservations, VehicleId vehicle, Time now) {
  if (index_of(vehicle) >= holders_.size()) holders_.resize(index_of(vehicle) + 1);
  // A sweep looks at every resource, so a larger roadmap is swept less often.
  const std::size_t enough = 2 * holders_.size() + 256 + lists_.size() / 2;
  if (batches_.size() >= std::min(enough, Claim::most_batches)) sweep(now);
  const auto batch = static_cast<std::uint32_t>(batches_.size());
  batches_.push_back(
      {Time::forever(), vehicle, std::exchange(holders_[index_of(vehicle)].batch, batch)});

  // The arrays along a path lie all over memory, so each is prefetched well ahead.
  constexpr std::size_t lead = 8;
  for (std::size_t i = 0; i < reservations.size(); ++i) {
    if (i + 2 * lead < reservations.size()) {
      expect(reservations[i + 2 * lead].resource);
      const ClaimList& soon = lists_[index_of(reservations[i + lead].resource)];
      __builtin_prefetch(soon.claims.get() + soon.size);
      __builtin_prefetch(soon.claims.get() + soon.size - soon.size / 4);
    }
    const auto [resource, interval] = reservations[i];
    ClaimList& list = lists_[index_of(resource)];
    if (list.size == list.capacity && !make_room(resource, now)) {
      add_to_tree(reservations[i], vehicle);
      continue;
    }
    Claim* const first = list.claims.get();
    Claim* place = first + list.size++;
    for (; place != first && place[-1].begins_after(interval.begin); --place) *place = place[-1];
    *place = {interval, batch};
  }
}

void TimeGraph::release(VehicleId vehicle, Time since) {
  if (index_of(vehicle) >= holders_.size()) return;
  Holder& holder = holders_[index_of(vehicle)];
  for (auto i = holder.batch; i != none && batches_[i].until >= since; i = batches_[i].earlier) {
    batches_[i].until = since - Time::tick();
  }
  std::vector<Reservation>& heap = holder.in_trees;
  while (!heap.empty() && heap.front().interval.end >= since) {
    std::ranges::pop_heap(heap, {}, end_of_reservation);
    auto& [resource, interval] = heap.back();
    trees_[lists_[index_of(resource)].tree].remove({std::max(interval.begin, since), interval.end},
                                                   vehicle);
    if (interval.begin >= since) {
      heap.pop_back();
    } else {
      interval.end = since - Time::tick();
      std::ranges::push_heap(heap, {}, end_of_reservation);
    }
  }
}

void TimeGraph::drop_void(ClaimList& list, Time now) const {
  Claim* kept = list.claims.get();
  for (const Claim claim : list.held()) {
    *kept = claim;
    kept += left_of(claim).end >= std::max(now, claim.begin()) ? 1 : 0;
  }
  list.size = static_cast<std::uint16_t>(kept - list.claims.get());
}

void TimeGraph::ClaimList::resize(std::uint16_t room) {
  auto moved = std::make_unique_for_overwrite<Claim[]>(room);
  std::ranges::copy(held(), moved.get());
  claims = std::move(moved);
  capacity = room;
}

/// Returns false if the resource has a tree instead of an array, or has just been given one.
bool TimeGraph::make_room(ResourceId resource, Time now) {
  ClaimList& list = lists_[index_of(resource)];
  if (list.tree != none) {
    if (trees_[list.tree].worth_forgetting(now)) trees_[list.tree].forget_before(now);
    return false;
  }
  drop_void(list, now);
  if (3 * list.size < 2 * list.capacity) return true;
  if (list.size < most_flat_) {
    list.resize(std::max<std::uint16_t>(least_capacity, 2 * list.capacity));
    return true;
  }
  const ClaimList old = std::exchange(list, {});
  list.tree = static_cast<std::uint32_t>(trees_.size());
  trees_.emplace_back();
  for (const Claim& claim : old.held()) {
    add_to_tree({resource, left_of(claim)}, batches_[claim.batch()].vehicle);
  }
  return false;
}

void TimeGraph::add_to_tree(const Reservation& reservation, VehicleId vehicle) {
  trees_[lists_[index_of(reservation.resource)].tree].insert(reservation.interval, vehicle);
  std::vector<Reservation>& heap = holders_[index_of(vehicle)].in_trees;
  heap.push_back(reservation);
  std::ranges::push_heap(heap, {}, end_of_reservation);
}

/// Cuts each claim to what is left of it, after which one batch for each vehicle will do.
void TimeGraph::sweep(Time now) {
  for (ClaimList& list : lists_) {
    drop_void(list, now);
    // Traffic moves about, and each array would otherwise stay as large as it ever had to be.
    if (list.capacity > least_capacity && 3 * list.size < list.capacity) {
      list.resize(list.capacity / 2);
    }
    for (Claim& claim : list.held()) {
      claim = {left_of(claim), static_cast<std::int64_t>(batches_[claim.batch()].vehicle)};
    }
  }
  batches_.clear();
  for (Holder& holder : holders_) {
    holder.batch = static_cast<std::uint32_t>(batches_.size());
    batches_.push_back({Time::forever(), id_at<VehicleId>(holder.batch), none});
    const auto is_over = [&](const Reservation& each) { return each.interval.end < now; };
    if (std::erase_if(holder.in_trees, is_over) > 0) {
      std::ranges::make_heap(holder.in_trees, {}, end_of_reservation);
    }
  }
}

}  // namespace anchorsim
