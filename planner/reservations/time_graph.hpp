// The time graph: who holds each resource when.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "anchorsim/planner/reservations/gap_tree.hpp"

namespace anchorsim {

/// Nearly every resource has few reservations. They lie in one short array, in order of their
/// beginnings, and may overlap. Releasing them touches no array: it cuts short the batch in which
/// they were made, and what is void is dropped when an array needs the room. A resource with many
/// reservations gets a gap-query tree instead, so no operation is worse than logarithmic.
class TimeGraph {
 public:
  /// A resource gets a tree when it has about `most_flat` reservations, which is at most 10,000.
  explicit TimeGraph(std::size_t resources, std::size_t most_flat = 128);

  /// The first stretch from `time` on that no other vehicle holds, whole to its end. It begins at
  /// Time::forever() if there is none.
  Interval window_from(ResourceId resource, Time time, VehicleId vehicle) const {
    const ClaimList& list = lists_[index_of(resource)];
    if (list.tree != none) return trees_[list.tree].window_from(time, vehicle);
    for (const Claim& claim : list.held()) {
      if (claim.ends_before(time)) continue;
      const Batch& batch = batches_[claim.batch()];
      const Time end = std::min(claim.end(), batch.until);
      if (end < std::max(time, claim.begin()) || batch.vehicle == vehicle) continue;
      if (claim.begin() > time) return {time, claim.begin() - Time::tick()};
      time = std::min(end + Time::tick(), Time::forever());
    }
    return {time, Time::forever()};
  }
  /// Appends those who hold any of `interval`, perhaps more than once.
  void list_holders(ResourceId resource, Interval interval, std::vector<VehicleId>& vehicles) const;

  /// These tell the processor that a resource will be needed: well ahead, and then soon.
  [[gnu::always_inline]] void expect(ResourceId resource) const {
    __builtin_prefetch(&lists_[index_of(resource)]);
  }
  [[gnu::always_inline]] void prefetch(ResourceId resource) const {
    const std::span<const Claim> held = lists_[index_of(resource)].held();
    __builtin_prefetch(held.data());
    __builtin_prefetch(held.data() + held.size() / 4);
    __builtin_prefetch(held.data() + held.size() / 2);
    __builtin_prefetch(held.data() + held.size() * 3 / 4);
  }

  /// What ended before `now` may be forgotten, so that nothing grows with the run.
  void reserve(std::span<const Reservation> reservations, VehicleId vehicle, Time now = {});
  /// Frees all that the vehicle holds from `since` on.
  void release(VehicleId vehicle, Time since);

  /// Nobody may claim the resource before then.
  Time closed_until(ResourceId resource) const {
    return closed_until_.empty() ? Time() : closed_until_[index_of(resource)];
  }
  void close(ResourceId resource, Time until) {
    closed_until_.resize(lists_.size());
    closed_until_[index_of(resource)] = std::max(closed_until(resource), until);
  }

 private:
  static constexpr std::uint32_t none = ~0U;

  /// The reservations of one call of `reserve`.
  struct Batch {
    Time until;  // Its reservations are released after this time.
    VehicleId vehicle;
    std::uint32_t earlier;  // The vehicle's batch before this, whose `until` is no later.
  };

  /// One reservation. The low byte of each time holds half of the batch's number, so that four
  /// claims fit in a cache line.
  class Claim {
   public:
    static constexpr std::size_t most_batches = 1 << 16;

    Claim() = default;
    Claim(Interval interval, std::int64_t batch)
        : begin_(interval.begin.ticks() << 8 | (batch & 0xff)),
          end_(interval.end.ticks() << 8 | batch >> 8) {}

    Time begin() const { return Time(begin_ >> 8); }
    Time end() const { return Time(end_ >> 8); }
    std::uint32_t batch() const { return (begin_ & 0xff) | (end_ & 0xff) << 8; }
    bool ends_before(Time time) const { return end_ < time.ticks() << 8; }
    bool begins_after(Time time) const { return begin_ > (time.ticks() << 8 | 0xff); }

   private:
    std::int64_t begin_;
    std::int64_t end_;
  };

  struct ClaimList {
    std::unique_ptr<Claim[]> claims;
    std::uint16_t size = 0;
    std::uint16_t capacity = 0;
    std::uint32_t tree = none;  // A resource with a tree has no claims here.

    std::span<Claim> held() const { return {claims.get(), size}; }
    void resize(std::uint16_t room);
  };

  struct Holder {
    std::uint32_t batch = none;         // The vehicle's latest batch.
    std::vector<Reservation> in_trees;  // A heap, with the last to end on top.
  };

  /// What is left of a claim. It ends before it begins if nothing is.
  Interval left_of(const Claim& claim) const {
    return {claim.begin(), std::min(claim.end(), batches_[claim.batch()].until)};
  }
  void drop_void(ClaimList& list, Time now) const;
  bool make_room(ResourceId resource, Time now);
  void add_to_tree(const Reservation& reservation, VehicleId vehicle);
  void sweep(Time now);

  std::size_t most_flat_;
  std::vector<ClaimList> lists_;
  std::vector<Batch> batches_;
  std::vector<Holder> holders_;  // By vehicle.
  std::vector<GapTree> trees_;
  std::vector<Time> closed_until_;  // Empty until the first closure.
};

}  // namespace anchorsim
