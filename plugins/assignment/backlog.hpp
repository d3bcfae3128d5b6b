// What the simple assignment rules share: whose turn it is, and which vehicles can take work.
#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <tuple>
#include <vector>

#include "anchorsim/planner/registry.hpp"

namespace anchorsim::builtin {

/// The waiting demands in turn: first those that have waited longer than the patience, by age, and
/// then the rest by priority, deadline and age.
class Backlog {
 public:
  static Parameter patience();

  explicit Backlog(const Parameters& parameters) : patience_(parameters.duration("patience")) {}

  /// The first `count` in turn. The time that it takes hardly grows with the backlog.
  /// With `accept`, each is offered to that in turn, and only those that it takes count.
  std::vector<DemandId> first(const View& view, std::size_t count,
                              const std::function<bool(DemandId)>& accept = {});

  /// Gives a demand that was withdrawn its turn again.
  void add(const View& view, DemandId id);

  /// A stream of pinned demands can keep every vehicle from ever coming free. If `decision` assigns
  /// nothing while a demand is overdue, this may queue that demand behind the pinned ones.
  void cut_in(const View& view, Decision& decision) const;

  bool overdue(const View& view, DemandId id) const {
    return view.now() - view.demand(id).release > patience_;
  }

 private:
  Time patience_;
  std::size_t seen_ = 0;
  std::size_t returns_seen_ = 0;
  /// Negated priority, deadline and id. Those that no longer wait are erased when they are met.
  std::set<std::tuple<double, Time, DemandId>> by_urgency_;
};

struct Candidate {
  VehicleId id{};
  VehicleState state;
};

std::vector<Candidate> idle_vehicles(const View& view);

inline bool any_can_carry(const View& view, const std::vector<Candidate>& vehicles, DemandId id) {
  return std::ranges::any_of(vehicles,
                             [&](const Candidate& each) { return view.can_carry(each.id, id); });
}

/// Removes the item of least cost, the earliest of equals, and returns it. There must be one.
template <class Item, class Cost>
Item take_cheapest(std::vector<Item>& items, Cost cost) {
  auto cheapest = items.begin();
  auto least = cost(*cheapest);
  for (auto item = cheapest + 1; item != items.end(); ++item) {
    if (const auto value = cost(*item); value < least) {
      least = value;
      cheapest = item;
    }
  }
  const Item taken = *cheapest;
  items.erase(cheapest);
  return taken;
}

/// Gives each demand in turn the vehicle of least `cost(state, demand)`, until either runs out.
template <class Cost>
Decision assign_in_turn(const View& view, Backlog& backlog, std::vector<Candidate> vehicles,
                        Cost cost) {
  Decision decision;
  backlog.first(view, vehicles.size(), [&](DemandId id) {
    if (!any_can_carry(view, vehicles, id)) return false;
    const Demand& demand = view.demand(id);
    const Candidate chosen = take_cheapest(vehicles, [&](const Candidate& each) {
      return std::pair(!view.can_carry(each.id, id), cost(each.state, demand));
    });
    decision.assign.push_back({id, chosen.id});
    return true;
  });
  backlog.cut_in(view, decision);
  return decision;
}

}  // namespace anchorsim::builtin
