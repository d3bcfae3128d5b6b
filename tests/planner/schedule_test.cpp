// Random changes to plans, with the two traps of replacing a tail checked after each.
#include "anchorsim/framework/verify/verify.hpp"
#include "anchorsim/planner/dispatch/improver.hpp"
#include "anchorsim/planner/dispatch/placement.hpp"
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

namespace {

/// Nothing that a plan needs has been freed, and nothing that it dropped is still held.
void require_reservations_match_plans(Traffic& traffic) {
  const Schedule& schedule = traffic.schedule;
  const Time from = schedule.now() + Time::tick();
  TimeGraph expected(traffic.roadmap.resource_count());
  PathReserver reserver(traffic.links, Reserver::naive);
  for (std::size_t i = 0; i < schedule.size(); ++i) {
    const Plan& plan = schedule[id_at<VehicleId>(i)];
    expected.reserve(reserver.reservations(plan.steps_from(plan.first_step()), from),
                     id_at<VehicleId>(i));
  }
  bool same = true;
  for (std::size_t i = 0; i < traffic.roadmap.resource_count() * schedule.size(); ++i) {
    const auto resource = id_at<ResourceId>(i / schedule.size());
    const auto vehicle = id_at<VehicleId>(i % schedule.size());
    for (Time time = from; same && time < Time::forever();) {
      const Interval window = expected.window_from(resource, time, vehicle);
      same = window == schedule.graph_for(vehicle).window_from(resource, time, vehicle);
      time = window.end + Time::tick();
    }
  }
  REQUIRE(same);
}

/// No later plan has blocked an earlier one: a search gets home at least as early.
void require_plans_can_be_found(Traffic& traffic) {
  for (std::size_t i = 0; i < traffic.schedule.size(); ++i) {
    const Plan& plan = traffic.schedule[id_at<VehicleId>(i)];
    const Cut cut = plan.cut_at(traffic.schedule.now());
    const auto steps = plan.steps_from(cut.keep - 1);
    std::vector<Stop> stops;
    for (std::size_t k = 1; k + 1 < steps.size(); ++k) {
      if (steps[k].event == Event::none) continue;
      stops.push_back({{&steps[k].node, 1}, steps[k].time - steps[k - 1].time});
    }
    stops.push_back({{&steps.back().node, 1}, Time::forever()});
    const Source source{id_at<VehicleId>(i), cut.node, cut.time};
    const FoundPath* path = traffic.pathers[0].find({&source, 1}, stops, {});
    REQUIRE(path != nullptr);
    REQUIRE(path->arrival <= std::max(plan.parked_from(), cut.time));
  }
}

}  // namespace

TEST_CASE("after any change, the reservations are the plans', and each plan can still be found") {
  const Site site = test::draw({"1  2  3  4",  //
                                "|  |  |  |",  //
                                "A--B->C--D",  //
                                "|  |  ^  |",  //
                                "E<-F--G--H-I"});
  test::for_many_seeds(100, [&](Random& random) {
    PlannerOptions options;
    options.links = random.below(2) == 0 ? LinkKind::swept : LinkKind::resource;
    options.subdivide = 1 + random.below(2);
    options.effort = 5;
    const Fleet fleet{4, 0.5 + random.uniform(), 0.5 + 1.5 * random.uniform(),
                      Time(random.below(2) * 1500), Time(random.below(2) * 700)};
    Traffic traffic(site, fleet, options);
    place_fleet(traffic, 1);
    Ledger ledger(fleet.count);
    Router router(traffic, ledger);
    Improver improver(traffic, ledger, router, random);
    Schedule& schedule = traffic.schedule;
    Timetable timetable(fleet.count);
    std::vector<Demand> demands;

    for (int change = 0; change < 12; ++change) {
      const auto vehicle = id_at<VehicleId>(random.below(fleet.count));
      const Plan& plan = schedule[vehicle];
      const auto station = [&] { return site.stations[random.below(site.stations.size())]; };
      // Takes back the last demand if it can, to give it to the same vehicle again.
      std::size_t jobs = plan.jobs().size();
      DemandId demand{};
      if (jobs > plan.begun(schedule.now()) && random.below(2) == 0) {
        demand = plan.demands()[--jobs];
      } else {
        demands.push_back({std::to_string(change), schedule.now(), station(), station()});
        demand = ledger.add(demands.back(), 1);
      }
      router.replan({vehicle, plan.cut_after(jobs, schedule.now()), {}, demand, plan.anchor()});
      improver.planned(vehicle);
      improver.improve();
      require_reservations_match_plans(traffic);
      require_plans_can_be_found(traffic);

      for (const Order& order : schedule.take_orders()) {
        test::apply_order(order, schedule.now(), timetable[index_of(order.vehicle)]);
      }
      schedule.advance(schedule.now() + Time(1000 * random.below(4) + random.below(2)));
    }
    const Verdict verdict = verify(site, fleet, demands, timetable);
    INFO(describe(verdict.violations));
    REQUIRE(verdict.ok());
  });
}

TEST_CASE("a vehicle that ends a drive early no longer holds the lane") {
  PlannerOptions options;
  options.execution = Execution::guarded;
  options.subdivide = 2;
  Traffic traffic(test::draw({"1--A--B--2"}), Fleet{.count = 1}, options);
  place_fleet(traffic, 1);
  Ledger ledger(1);
  const VehicleId vehicle{};
  Router(traffic, ledger)
      .replan({vehicle, traffic.schedule[vehicle].cut_at({}), {}, {}, traffic.site.anchors[1]});
  const Cut parked = traffic.schedule[vehicle].last_cut();
  const Time early(parked.time.ticks() / 4);
  traffic.schedule.set_progress(vehicle, parked.keep, parked.keep);
  traffic.schedule.advance(early);
  const Step stay{Time::forever(), parked.node};
  traffic.schedule.retime(vehicle, parked.keep - 1, early, 1, {&stay, 1});

  const TimeGraph& graph = traffic.schedule.graph_for(vehicle);
  const ResourceId passed = Roadmap::resource(traffic.site.stations[0]);
  CHECK(graph.window_from(passed, early, VehicleId{1}) == Interval{early, Time::forever()});
}
