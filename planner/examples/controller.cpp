// The planner as a fleet controller uses it: demands come in one by one, and orders go out. This
// one prints the time paths at the end, as a table that `anchorsim verify` reads.
#include <algorithm>
#include <cstdio>

#include "anchorsim/planner/dispatcher.hpp"

using namespace anchorsim;

namespace {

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
Site corridor() {
  Site site{.anchors = {bay_one, bay_two}, .stations = {west, east}};
  site.layout.nodes = {{"P1", 0, 2}, {"West", 0, 0}, {"East", 20, 0}, {"P2", 20, 2}};
  for (const Arc& lane : {Arc{bay_one, west}, Arc{west, east}, Arc{east, bay_two}}) {
    site.layout.arcs.push_back(lane);
    site.layout.arcs.push_back({lane.to, lane.from});
  }
  return site;
}

}  // namespace

int main() {
  const Site site = corridor();
  const Fleet fleet{.count = 2, .speed = 1, .buffer = 1};
  Dispatcher dispatcher(site, fleet, {},
                        {std::make_unique<FirstIdle>(), std::make_unique<SameAnchor>(),
                         std::make_unique<AsAssigned>()});

  // A real controller would send each order to its vehicle.
  Timetable timetable(fleet.count);
  const auto decide = [&](Time now) {
    for (const Order& order : dispatcher.decide(now)) {
      TimePath& path = timetable[index_of(order.vehicle)];
      path.resize(order.keep);
      path.insert(path.end(), order.waypoints.begin(), order.waypoints.end());
    }
  };
  const auto run_until = [&](Time end) {
    while (dispatcher.next_decision().value_or(end) < end) decide(*dispatcher.next_decision());
  };

  decide(Time());
  for (const Demand& demand : {Demand{"a", Time::from_seconds(1), west, east},
                               Demand{"b", Time::from_seconds(5), east, west},
                               Demand{"c", Time::from_seconds(30), west, east}}) {
    run_until(demand.release);
    dispatcher.release(demand);
    decide(demand.release);
  }
  run_until(Time::forever());

  std::puts("vehicle,time,x,y,node");
  for (std::size_t i = 0; i < timetable.size(); ++i) {
    for (const Waypoint& waypoint : timetable[i]) {
      std::printf("%s,%.3f,%g,%g,%s\n", name_of(id_at<VehicleId>(i)).c_str(),
                  waypoint.time.seconds(), waypoint.x, waypoint.y,
                  waypoint.node ? site.layout[*waypoint.node].id.c_str() : "");
    }
  }
}
