// Random changes to plans, with the two traps of replacing a tail checked after each.
#include "anchorsim/framework/verify/verify.hpp"
#include "anchorsim/planner/dispatch/improver.hpp"
#include "anchorsim/planner/dispatch/placement.hpp"
#include "anchorsim/planner/plans/order_writer.hpp"
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

namespace {

/// Nothing that a plan needs has been freed, and nothing that it dropped is still held.
void require_reservations_match_plans(const Schedule& schedule) {
  const World& world = schedule.world();
  const Time from = schedule.now() + Time::tick();
  TimeGraph expected(world.roadmap.resource_count());
  PathReserver reserver(world.sizes.largest(), Reserver::naive);
  for (std::size_t i = 0; i < schedule.size(); ++i) {
    const Plan& plan = schedule[id_at<VehicleId>(i)];
    expected.reserve(reserver.reservations(plan.steps_from(plan.first_step()), from),
                     id_at<VehicleId>(i));
  }
  bool same = true;
  for (std::size_t i = 0; i < world.roadmap.resource_count() * schedule.size(); ++i) {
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
void require_plans_can_be_found(const Schedule& schedule, Router& router) {
  for (std::size_t i = 0; i < schedule.size(); ++i) {
    const Plan& plan = schedule[id_at<VehicleId>(i)];
    const Cut cut = plan.cut_at(schedule.now());
    const auto steps = plan.steps_from(cut.keep - 1);
    std::vector<Stop> stops;
    for (std::size_t k = 1; k + 1 < steps.size(); ++k) {
      if (steps[k].event == Event::none) continue;
      stops.push_back({{&steps[k].node, 1}, steps[k].time - steps[k - 1].time});
    }
    stops.push_back({{&steps.back().node, 1}, Time::forever()});
    const Source source{id_at<VehicleId>(i), cut.node, cut.time};
    const FoundPath* path = router.pather_for(source.vehicle).find({&source, 1}, stops, {});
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
    const World world(site, fleet, options);
    Schedule schedule(world);
    Router router(schedule);
    Ledger ledger(place_fleet(schedule, router, 1));
    Improver improver(schedule, router, ledger, random);
    OrderWriter writer(schedule);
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
      PlanEdit edit(schedule);
      router.plan(edit, {vehicle, plan.cut_after(jobs, schedule.now()),
                         stops_to_carry(demand, ledger[demand]), schedule.place_of(vehicle)});
      edit.commit();
      improver.planned(vehicle);
      improver.improve();
      require_reservations_match_plans(schedule);
      require_plans_can_be_found(schedule, router);

      for (const Order& order : writer.take_orders()) {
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
  const World world(test::draw({"1--A--B--2"}), Fleet{.count = 1}, options);
  Schedule schedule(world);
  Router router(schedule);
  place_fleet(schedule, router, 1);
  const VehicleId vehicle{};
  PlanEdit edit(schedule);
  router.plan(edit, itinerary_to(schedule, vehicle, world.site.anchors[1]));
  edit.commit();
  const Cut parked = schedule[vehicle].last_cut();
  const Time early(parked.time.ticks() / 4);
  schedule.set_progress(vehicle,
                        {.done = parked.keep, .cleared = parked.keep, .committed = parked.keep});
  schedule.advance(early);
  const Step stay{Time::forever(), parked.node};
  edit.retime(vehicle, {parked.keep - 1, early, 1}, {&stay, 1});

  const TimeGraph& graph = schedule.graph_for(vehicle);
  const ResourceId passed = Roadmap::resource(world.site.stations[0]);
  CHECK(graph.window_from(passed, early, VehicleId{1}) == Interval{early, Time::forever()});
}

TEST_CASE("an edit that is not committed puts back the plans, the reservations and the places") {
  const World world(test::draw({"1  2  3",  //
                                "|  |  |",  //
                                "A--B--C"}),
                    Fleet{.count = 2}, {});
  Schedule schedule(world);
  Router router(schedule);
  place_fleet(schedule, router, 1);
  const VehicleId first{0};
  const VehicleId second{1};
  const std::vector<NodeId>& anchors = world.site.anchors;
  const auto free_anchors = [&] {
    const auto free = schedule.occupancy().free_parking();
    return std::vector(free.begin(), free.end());
  };
  const auto move_both_up = [&](PlanEdit& edit) {
    const Itinerary onward = itinerary_to(schedule, second, anchors[2]);
    edit.lift(second, onward.cut);
    REQUIRE(router.try_to_plan(edit, itinerary_to(schedule, first, anchors[1])));
    REQUIRE(router.try_to_plan(edit, onward));
    CHECK(schedule.occupancy().holder_of(anchors[1]) == first);
    CHECK(free_anchors() == std::vector{anchors[0]});
  };
  {
    PlanEdit edit(schedule);
    move_both_up(edit);
  }
  CHECK(schedule[first].parked_from() == Time());
  CHECK(schedule[second].parked_from() == Time());
  CHECK(schedule.occupancy().holder_of(anchors[0]) == first);
  CHECK(schedule.occupancy().holder_of(anchors[1]) == second);
  CHECK(free_anchors() == std::vector{anchors[2]});
  require_reservations_match_plans(schedule);

  {
    PlanEdit edit(schedule);
    move_both_up(edit);
    edit.commit();
  }
  CHECK(schedule.place_of(second) == anchors[2]);
  Timetable timetable(2);
  for (const Order& order : OrderWriter(schedule).take_orders()) {
    test::apply_order(order, Time(), timetable[index_of(order.vehicle)]);
  }
  CHECK(verify(world.site, world.fleet, {}, timetable).ok());
}
