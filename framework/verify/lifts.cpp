#include "anchorsim/framework/verify/lifts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::verifier {

std::map<NodeId, NodeId> lifts_of(const Layout& layout) {
  std::map<NodeId, NodeId> joined_to;
  const auto root_of = [&](NodeId node) {
    while (joined_to.try_emplace(node, node).first->second != node)
      node = joined_to[node] = joined_to[joined_to[node]];
    return node;
  };
  for (const Arc& arc : layout.arcs) {
    if (layout[arc.from].level == layout[arc.to].level) continue;
    const NodeId root = root_of(arc.from);
    joined_to[root_of(arc.to)] = root;
  }
  for (auto& [node, lift] : joined_to) lift = root_of(node);
  return joined_to;
}

LiftCheck::LiftCheck(const Layout& layout, double slack, Findings& findings)
    : layout_(layout), slack_(slack), findings_(findings), lift_at_(lifts_of(layout)) {
  for (const Arc& arc : layout.arcs) {
    if (layout[arc.from].level == layout[arc.to].level) continue;
    auto& hops = lifts_[lift_at(arc.from)].hops;
    hops.emplace(layout[arc.from].level, std::pair(layout[arc.to].level, arc.min_time.seconds()));
    hops.emplace(layout[arc.to].level, std::pair(layout[arc.from].level, arc.min_time.seconds()));
  }
}

NodeId LiftCheck::lift_at(NodeId node) const {
  const auto found = lift_at_.find(node);
  return found == lift_at_.end() ? node : found->second;
}

void LiftCheck::add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                    const LaneMatch& move) {
  std::optional<NodeId> lift;
  for (const Route& route : move.routes) {
    if (route.step_count == 0) return;
    const NodeId own = lift_at(layout_[move.steps_of(route).front().arc].from);
    // Where it is open which lift was taken, nobody is blamed.
    if (lift.value_or(own) != own) return;
    lift = own;
  }
  if (lift) coming_.push_back({vehicle, from, to, *lift});
}

void LiftCheck::scan(double end) {
  std::stable_sort(coming_.begin(), coming_.end(), [](const Ride& a, const Ride& b) {
    return std::tie(a.from.time, a.to.time, a.vehicle) <
           std::tie(b.from.time, b.to.time, b.vehicle);
  });
  auto ride = coming_.begin();
  for (; ride != coming_.end() && ride->from.time < end; ++ride) {
    Lift& lift = lifts_[ride->lift];
    if (const std::optional<Ride>& last = lift.last; last && last->vehicle != ride->vehicle) {
      const Seconds& travel = travel_from(lift, last->to.level);
      if (const auto to = travel.find(ride->from.level); to != travel.end())
        check(*last, *ride, to->second);
    }
    lift.last = *ride;
  }
  coming_.erase(coming_.begin(), ride);
}

/// Dijkstra's search over the floors.
const LiftCheck::Seconds& LiftCheck::travel_from(Lift& lift, LevelId floor) {
  Seconds& travel = lift.travel[floor];
  if (!travel.empty()) return travel;
  for (std::set<std::pair<double, LevelId>> open{{0, floor}}; !open.empty();) {
    const auto [seconds, here] = open.extract(open.begin()).value();
    if (!travel.emplace(here, seconds).second) continue;
    for (auto [hop, last] = lift.hops.equal_range(here); hop != last; ++hop) {
      open.emplace(seconds + hop->second.second, hop->second.first);
    }
  }
  return travel;
}

void LiftCheck::check(const Ride& before, const Ride& ride, double travel) {
  const double ready = before.to.time + travel;
  if (ride.from.time >= ready - slack_) return;
  findings_.add(
      ViolationKind::lift, ride.vehicle, ride.from, ride.from,
      fmt::format("starts a ride before the cabin can be there at {} s: it brings vehicle {} to "
                  "level {} at {} s",
                  figure(ready, ride.from.time), findings_.name(before.vehicle),
                  in_quotes(layout_.levels[index_of(before.to.level)]), figure(before.to.time)));
}

}  // namespace anchorsim::verifier
