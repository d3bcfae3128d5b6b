// A sound run that owes nothing to the planner, small enough to check on paper.
//
//             D
//             |  5 m
//   P1        |        P2
//   |         |         |  2 m
//   A ------- B ------- C
//      10 m      10 m
#pragma once

#include <vector>

#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim::test {

struct SmallRun {
  static constexpr NodeId p1{0}, p2{1}, a{2}, b{3}, c{4}, d{5};
  static constexpr DemandId first{0}, second{1};

  Site site{
      {.nodes =
           {{"P1", 0, 2}, {"P2", 20, 2}, {"A", 0, 0}, {"B", 10, 0}, {"C", 20, 0}, {"D", 10, 5}},
       .arcs =
           {{p1, a}, {a, p1}, {a, b}, {b, a}, {b, c}, {c, b}, {c, p2}, {p2, c}, {b, d}, {d, b}}},
      {p1, p2},
      {a, b, c, d}};
  Fleet fleet{.count = 2, .load_time = Time(2000), .unload_time = Time(3000)};
  std::vector<Demand> demands{{"first", Time(0), a, d}, {"second", Time(5000), c, b}};
  /// v1 waits at D until v2 has left B. They are nearest at 16.5 s, 2.5 m from B each.
  Timetable timetable{
      {at(0, p1), at(2, a), at(4, a, Event::picked_up, first), at(14, b), at(19, d),
       at(22, d, Event::delivered, first), at(30, d), at(35, b), at(45, a), at(47, p1)},
      {at(0, p2), at(5, p2), at(7, c), at(9, c, Event::picked_up, second), at(19, b),
       at(22, b, Event::delivered, second), at(32, c), at(34, p2)}};

  Waypoint at(double seconds, NodeId node, Event event = Event::none, DemandId demand = {}) const {
    const Node& place = site.layout[node];
    return {Time::from_seconds(seconds), place.x, place.y, place.level, node, event, demand};
  }
};

}  // namespace anchorsim::test
