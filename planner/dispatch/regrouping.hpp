// A change of several plans as one transaction, for a vehicle that the others hold up.
#pragma once

#include "anchorsim/planner/dispatch/router.hpp"

namespace anchorsim {

/// The first member is the one that is held up. The others are lifted out of the traffic, and all
/// are pathed again in order. Unless each gets a path, the old plans, which fitted, are put back.
class Regrouping {
 public:
  struct Member {
    Itinerary itinerary;
    std::vector<Step> old_steps;
    Time slack;  ///< How much later than in free flow the old plan delivers.
    Time old_finish;
  };

  Regrouping(Traffic& traffic, Router& router, Random random)
      : traffic_(traffic), router_(router), random_(random) {}

  /// When the present plan makes its last delivery, and how much later than in free flow that is.
  /// Both are 0 if it has none.
  Time finish_of(const Itinerary& itinerary) const;
  Time lateness(const Itinerary& itinerary);

  void begin(const Itinerary& first);
  /// Drives the first member along one of its free-flow routes, and lists those that it runs into,
  /// or would if it were up to `delay` later. Some are listed twice. Valid until the next call.
  std::span<const VehicleId> obstacles(Time delay = {});
  /// Whether the vehicle is under way, and not yet a member.
  bool can_join(VehicleId vehicle) const;
  void join(const Itinerary& itinerary);
  void leave(std::size_t member) {
    members_.erase(members_.begin() + static_cast<std::ptrdiff_t>(member));
  }

  std::size_t size() const { return members_.size(); }
  const Member& operator[](std::size_t member) const { return members_[member]; }
  std::span<const Member> members() const { return members_; }
  Random& random() { return random_; }

  void lift();
  /// Searches and commits. Returns false if there is no path that delivers by `give_up`.
  bool path(std::size_t member, Time give_up);
  void restore();

 private:
  Traffic& traffic_;
  Router& router_;
  Random random_;
  std::vector<Member> members_;
  std::vector<VehicleId> holders_;
  bool first_has_changed_ = false;
};

}  // namespace anchorsim
