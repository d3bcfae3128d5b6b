// The planner as a fleet controller uses it: demands come in one by one, and orders go out. This
// one prints the time paths at the end, as a table that `anchorsim verify` reads.
#include "corridor.hpp"

using namespace anchorsim;
using namespace anchorsim::example;

int main() {
  const Site site = corridor();
  const Fleet fleet{.count = 2, .speed = 1, .buffer = 1};
  Dispatcher dispatcher(site, fleet, {}, rules());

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

  print(site, timetable);
}
