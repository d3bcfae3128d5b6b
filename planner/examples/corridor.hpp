// What the example controllers share: a small site, the simplest rules, and a way to print paths.
#pragma once

#include <cstdio>

#include "anchorsim/planner/dispatcher.hpp"

namespace anchorsim::example {

struct FirstIdle final : AssignmentRule {
  Decision assign(const View& view) override {
    Decision decision;
    for (std::size_t i = 0; i < view.fleet().count; ++i) {
      const auto vehicle = id_at<VehicleId>(i);
      if (decision.assign.size() == view.waiting().size()) break;
      if (!view.vehicle(vehicle).idle()) continue;
      decision.assign.push_back({view.waiting()[decision.assign.size()], vehicle});
    }
    return decision;
  }
};

struct SameAnchor final : AnchorRule {
  NodeId choose(const View& view, VehicleId vehicle, NodeId /*from*/) override {
    return view.vehicle(vehicle).anchor;
  }
};

struct AsAssigned final : OrderingRule {
  void order(const View& /*view*/, std::vector<Assignment>& /*assignments*/) override {}
};

constexpr NodeId bay_one{0};
constexpr NodeId west{1};
constexpr NodeId east{2};
constexpr NodeId bay_two{3};

/// A single-lane corridor, with a parking bay at each end.
inline Site corridor() {
  Site site{.anchors = {bay_one, bay_two}, .stations = {west, east}};
  site.layout.nodes = {{"P1", 0, 2}, {"West", 0, 0}, {"East", 20, 0}, {"P2", 20, 2}};
  for (const Arc& lane : {Arc{bay_one, west}, Arc{west, east}, Arc{east, bay_two}}) {
    site.layout.arcs.push_back(lane);
    site.layout.arcs.push_back({lane.to, lane.from});
  }
  return site;
}

inline Rules rules() {
  return {std::make_unique<FirstIdle>(), std::make_unique<SameAnchor>(),
          std::make_unique<AsAssigned>()};
}

inline void print(const Site& site, const Timetable& timetable) {
  std::puts("vehicle,time,x,y,node");
  for (std::size_t i = 0; i < timetable.size(); ++i) {
    for (const Waypoint& waypoint : timetable[i]) {
      std::printf("%s,%.3f,%g,%g,%s\n", name_of(id_at<VehicleId>(i)).c_str(),
                  waypoint.time.seconds(), waypoint.x, waypoint.y,
                  waypoint.node ? site.layout[*waypoint.node].id.c_str() : "");
    }
  }
}

}  // namespace anchorsim::example
