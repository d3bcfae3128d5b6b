// Vehicles of different kinds, batteries and lifts, from the scenario to the verdict.
#include <fmt/core.h>

#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim {
namespace {

Scenario mixed_scenario(const std::string& text, const std::vector<std::string>& settings = {}) {
  return load(test::Scratch().write("mixed.yaml", text), {settings});
}

Metrics verified_metrics(const Scenario& scenario, Rules rules) {
  const Audit audit = audit_scenario(scenario, std::move(rules), {});
  INFO(describe(audit.verdict.violations));
  REQUIRE(audit.verdict.ok());
  REQUIRE(audit.metrics.delivered == scenario.demands.size());
  return audit.metrics;
}

Metrics run_mixed(const std::string& text, const std::vector<std::string>& settings = {}) {
  const Scenario scenario = mixed_scenario(text, settings);
  return verified_metrics(scenario, builtin_rules().make(scenario.planner));
}

std::string any_execution() {
  return std::string("planner.execution=") + GENERATE("timed", "guarded");
}

/// A one-way loop of 200 m, with a charger and four parking places beside it.
const std::string charging_loop = R"(
layout:
  nodes:
    - {id: A, x: 0, y: 0}
    - {id: B, x: 80, y: 0}
    - {id: C, x: 80, y: 20}
    - {id: D, x: 0, y: 20}
    - {id: Charger, x: -2, y: 0, charger: true}
    - {id: P1, x: 0, y: -2, anchor: true}
    - {id: P2, x: -2, y: -2, anchor: true}
    - {id: P3, x: 2, y: -2, anchor: true}
    - {id: P4, x: -2, y: 2, anchor: true}
  edges:
    - {from: A, to: B, one_way: true}
    - {from: B, to: C, one_way: true}
    - {from: C, to: D, one_way: true}
    - {from: D, to: A, one_way: true}
    - {from: A, to: Charger}
    - {from: A, to: P1}
    - {from: A, to: P2}
    - {from: A, to: P3}
    - {from: A, to: P4}
fleet:
  count: 1
  buffer: 1
  battery: {capacity: 200, driving: 300, charging: 900, start: 0.55}
demands:
  generate: {count: 200, per_hour: 100000, flows: [{from: B, to: D, per_hour: 1}]}
)";

/// Gives every demand to the first vehicle, and knows nothing of charge.
class AllToTheFirst final : public AssignmentRule {
 public:
  Decision assign(const View& view) override {
    Decision decision;
    for (const DemandId id : view.waiting()) decision.assign.push_back({id, VehicleId{0}});
    return decision;
  }
};

class SendsToCharge final : public ChargingRule {
 public:
  explicit SendsToCharge(Charge charge) : charge_(charge) {}
  ChargingDecision charge(const View& /*view*/) override { return {{charge_}}; }

 private:
  Charge charge_;
};

}  // namespace

TEST_CASE("a vehicle that draws 300 W and charges at 900 W charges a quarter of the time") {
  const Metrics metrics = run_mixed(charging_loop, {any_execution(), "planner.subdivide=2"});
  CHECK(metrics.share[index_of(Occupation::charging)] == Approx(0.25).margin(0.01));
  CHECK(metrics.ran_flat == 0);
}

TEST_CASE("four such vehicles share one charger, and none runs flat") {
  const std::string rule = GENERATE("threshold", "opportunity");
  const std::string standing = GENERATE("0", "40");
  const Metrics metrics = run_mixed(charging_loop, {"fleet.count=4", "planner.charging=" + rule,
                                                    "fleet.battery.standing=" + standing});
  CHECK(metrics.ran_flat == 0);
  for (const VehicleMetrics& vehicle : metrics.vehicles) {
    CHECK(vehicle.seconds[index_of(Occupation::charging)] > 1500);
  }
}

TEST_CASE("with no spare parking place, a charged vehicle and an empty one change places") {
  const Metrics metrics = run_mixed(
      charging_loop, {"fleet.count=2", "layout.anchors=[Charger, P1]", "demands.generate.count=40",
                      "planner.subdivide=4", any_execution()});
  CHECK(metrics.ran_flat == 0);
}

TEST_CASE("opportunity charging fills an idle vehicle, and threshold charging leaves it") {
  const auto seconds_charging = [](const std::string& rule) {
    const Metrics metrics =
        run_mixed(charging_loop, {"planner.charging=" + rule, "fleet.start=[P1]",
                                  "demands={list: [{pickup: A, dropoff: A}, "
                                  "{release: 1000, pickup: B, dropoff: D}]}"});
    return metrics.vehicles[0].seconds[index_of(Occupation::charging)];
  };
  CHECK(seconds_charging("threshold") == 0);
  // 90 Wh, and what the 4 m to the charger took.
  CHECK(seconds_charging("opportunity") == Approx(360 + 4.0 / 3).margin(0.01));
}

TEST_CASE("a rule that knows nothing of batteries does not run a vehicle flat") {
  const Scenario scenario = mixed_scenario(charging_loop, {"demands.generate.count=30"});
  Rules rules = builtin_rules().make(scenario.planner);
  rules.assignment = std::make_unique<AllToTheFirst>();
  if (GENERATE(false, true)) rules.charging = std::make_unique<ChargeOnDemand>();
  const Metrics metrics = verified_metrics(scenario, std::move(rules));
  CHECK(metrics.ran_flat == 0);
}

TEST_CASE("a long stop runs a battery flat, which is counted, and the work is still done") {
  const Metrics metrics =
      run_mixed(charging_loop, {"demands.generate.count=3", "fleet.battery.standing=100",
                                "disturbances={events: [{at: 20, stop: v1, for: 9000}]}"});
  CHECK(metrics.ran_flat == 1);
}

TEST_CASE("vehicles that run low on the way back from the charger do not keep a run from ending") {
  const Metrics metrics = run_mixed(R"(
layout:
  nodes:
    - {id: A, x: 0, y: 0}
    - {id: B, x: 5, y: 0}
    - {id: Charger, x: 50, y: 0, charger: true}
    - {id: P1, x: 0, y: 2, anchor: true}
    - {id: P2, x: 0, y: -2, anchor: true}
    - {id: P3, x: -2, y: 0, anchor: true}
  edges:
    - {from: A, to: B}
    - {from: B, to: Charger}
    - {from: A, to: P1}
    - {from: A, to: P2}
    - {from: A, to: P3}
fleet:
  buffer: 1
  classes:
    - {name: weak, count: 2, battery: {capacity: 5, driving: 300, charging: 900, start: 0.1}}
    - {name: wired, count: 1}
demands: {list: [{release: 2000, pickup: A, dropoff: B}]}
)",
                                    {any_execution()});
  CHECK(metrics.ran_flat == 2);
  // They take turns for as long as a demand may still come, at 100 m and 2 minutes for each.
  CHECK(metrics.distance > 1200);
  CHECK(metrics.makespan < 2250);
}

TEST_CASE("a charging rule's illegal choice ends the run, and names the rule") {
  const auto [charge, fault] =
      GENERATE(table<Charge, std::string>({{{VehicleId{7}, 1}, "unknown vehicle"},
                                           {{VehicleId{0}, 1.5}, "not a share from 0 to 1"},
                                           {{VehicleId{0}, 1, NodeId{0}}, "not a charger"}}));
  const Scenario scenario = mixed_scenario(charging_loop);
  Rules rules = builtin_rules().make(scenario.planner);
  rules.charging = std::make_unique<SendsToCharge>(charge);
  CHECK_THROWS_WITH(simulate(scenario, std::move(rules)),
                    Catch::Contains("charging rule") && Catch::Contains(fault));
}

TEST_CASE("with a ride of 30 s, the second vehicle arrives 60 s after the first") {
  const Metrics metrics = run_mixed(R"(
layout:
  nodes:
    - {id: P1, x: -4, y: 2, level: ground, anchor: true}
    - {id: P2, x: -4, y: -2, level: ground, anchor: true}
    - {id: A, x: -2, y: 0, level: ground}
    - {id: Below, x: 0, y: 0, level: ground}
    - {id: Above, x: 0, y: 0, level: first}
    - {id: B, x: 2, y: 0, level: first}
    - {id: P3, x: 4, y: 2, level: first, anchor: true}
    - {id: P4, x: 4, y: -2, level: first, anchor: true}
  edges:
    - {from: P1, to: A}
    - {from: P2, to: A}
    - {from: A, to: Below}
    - {from: Below, to: Above, min_time: 30}
    - {from: Above, to: B}
    - {from: B, to: P3}
    - {from: B, to: P4}
fleet: {count: 2, buffer: 1, start: [P1, P2]}
demands:
  list:
    - {pickup: A, dropoff: B, vehicle: v1}
    - {pickup: A, dropoff: B, vehicle: v2}
)",
                                    {any_execution()});
  const Time gap = *metrics.demands[1].delivered - *metrics.demands[0].delivered;
  CHECK(std::abs(gap.seconds()) >= 60);
  CHECK(std::abs(gap.seconds()) < 60.1);
}

TEST_CASE("two small vehicles pass on lanes where a large one must wait") {
  const auto both_delivered = [](double buffer) {
    const Metrics metrics = run_mixed(fmt::format(R"(
layout:
  nodes:
    - {{id: P1, x: 0, y: -9, anchor: true}}
    - {{id: P2, x: 40, y: 11, anchor: true}}
    - {{id: P3, x: -20, y: -9, anchor: true}}
    - {{id: A, x: 0, y: 0}}
    - {{id: B, x: 40, y: 0}}
    - {{id: C, x: 40, y: 2}}
    - {{id: D, x: 0, y: 2}}
  edges:
    - {{from: A, to: B, one_way: true}}
    - {{from: B, to: C, one_way: true}}
    - {{from: C, to: D, one_way: true}}
    - {{from: D, to: A, one_way: true}}
    - {{from: P1, to: A}}
    - {{from: P2, to: C}}
    - {{from: P3, to: A}}
fleet:
  start: [P1, P2, P3]
  classes:
    - {{name: cart, count: 1, buffer: 1}}
    - {{name: other, count: 1, buffer: {}}}
    - {{name: truck, count: 1, buffer: 5}}
demands:
  list:
    - {{pickup: A, dropoff: B, class: cart}}
    - {{pickup: C, dropoff: D, class: other}}
)",
                                                  buffer));
    return std::max(*metrics.demands[0].delivered, *metrics.demands[1].delivered).seconds();
  };
  CHECK(both_delivered(3) == 49);  // The mean of the buffers is the 2 m between the lanes.
  CHECK(both_delivered(3.2) > 85);
}

}  // namespace anchorsim
