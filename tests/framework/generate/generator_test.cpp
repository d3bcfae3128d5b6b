#include <algorithm>
#include <cmath>

#include "support/catch.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {
namespace {

Scenario generated(const std::string& keys, const std::string& flows_file = "") {
  return load_text(line_site + "demands: {generate: " + keys + "}", {}, {{"f", flows_file}});
}

std::string generator_refusal(const std::string& keys, const std::string& flows_file = "") {
  return refusal_of([&] { generated(keys, flows_file); });
}

template <class Test>
double demands_where(const Scenario& scenario, const Test& test) {
  return static_cast<double>(std::count_if(scenario.demands.begin(), scenario.demands.end(), test));
}

/// Four standard deviations of a Poisson count.
Approx about(double expected) { return Approx(expected).margin(4 * std::sqrt(expected)); }

}  // namespace

TEST_CASE("without a rate all demands come at once, each between two stations") {
  const Scenario scenario = generated("{count: 6000}");
  CHECK(ids_in(scenario, scenario.site.stations) == "A B C");
  CHECK(demands_where(scenario, [](const Demand& d) {
          return d.release == Time() && d.pickup != d.dropoff;
        }) == 6000);
  CHECK(demands_where(scenario, [](const Demand& d) {
          return d.pickup == NodeId{2} && d.dropoff == NodeId{3};
        }) == about(1000));
}

TEST_CASE("a warehouse's racks stand on both sides of each aisle, clear of every lane") {
  const std::string keys = GENERATE("", ", aisle_spacing: 0.5, bay_width: 40");
  const Layout layout = load_text("{layout: {warehouse: {aisles: 3, cross_aisles: 1" + keys +
                                  "}}, fleet: {buffer: 1}, demands: {list: []}}")
                            .site.layout;
  REQUIRE(layout.walls.size() == 8);
  for (const Wall& rack : layout.walls) {
    const Arc::Point low = rack.points.at(0);
    const Arc::Point high = rack.points.at(2);
    CHECK((rack.solid && low.x < high.x && low.y < high.y));
    CHECK(std::ranges::none_of(layout.arcs, [&](const Arc& arc) {
      const Node& a = layout[arc.from];
      const Node& b = layout[arc.to];
      return std::max(a.x, b.x) >= low.x && std::min(a.x, b.x) <= high.x &&
             std::max(a.y, b.y) >= low.y && std::min(a.y, b.y) <= high.y;
    }));
  }
}

TEST_CASE("the gaps between generated demands are exponential") {
  const Scenario scenario = generated("{count: 10000, per_hour: 360}");
  CHECK(scenario.demands.back().release.seconds() / 10 == about(10'000));
  Time last;
  const auto follows_a_long_gap = [&](const Demand& d) {
    return (d.release - std::exchange(last, d.release)).seconds() > 20;
  };
  CHECK(demands_where(scenario, follows_a_long_gap) == about(10'000 * std::exp(-2)));
}

TEST_CASE("the seed decides the demands, and another rate moves the same trips in time") {
  const Scenario slow = generated("{count: 50, per_hour: 100}");
  const Scenario fast = generated("{count: 50, per_hour: 200}");
  for (std::size_t i = 0; i < 50; ++i) {
    CHECK(slow.demands[i].pickup == fast.demands[i].pickup);
    CHECK(slow.demands[i].release.seconds() ==
          Approx(2 * fast.demands[i].release.seconds()).margin(0.003));
  }
  const std::string text = line_site + "demands: {generate: {count: 50, per_hour: 100}}";
  CHECK(demands_in(load_text(text, {"fleet.speed=2"})) == demands_in(slow));
  CHECK(demands_in(load_text(text, {"seed=2"})) != demands_in(slow));
}

TEST_CASE("an hourly profile scales the rate, and repeats") {
  const Scenario scenario = generated("{per_hour: 1000, profile: [2, 0, 0.5], duration: 12600}");
  const std::vector<double> expected{2000, 0, 500, 1000, 0};
  for (std::size_t hour = 0; hour < expected.size(); ++hour) {
    const auto in_hour = [hour](const Demand& d) {
      return d.release.ticks() / 3'600'000 == static_cast<std::int64_t>(hour);
    };
    CHECK(demands_where(scenario, in_hour) == about(expected[hour]));
  }
  CHECK(generated("{per_hour: 1000, profile: [1, 1]}").demands.back().release.seconds() ==
        Approx(7170).margin(30));
}

TEST_CASE("flows are the same as a list, a table or a from-to chart") {
  const Scenario listed = generated(
      "{duration: 3600, flows: [{from: A, to: B, per_hour: 900}, {from: B, to: A, per_hour: "
      "99.5}]}");
  CHECK(ids_in(listed, listed.site.stations) == "A B");
  CHECK(demands_where(listed, [](const Demand& d) { return d.pickup == NodeId{2}; }) == about(900));
  CHECK(demands_where(listed, [](const Demand& d) { return d.pickup == NodeId{3}; }) ==
        about(99.5));
  const std::string table =
      GENERATE("From,To,Loads per hour\nA,B,900\nB,A,99.5\nA,C,0\n", ",A,B\nA,,900\nB,99.5,\n",
               "Flows in May\n\n;From \\ "
               "To;A;B;C;Total\n;A;-;900;0;900\n;B;99,5;-;;99,5\n;Total;99,5;900\n");
  CHECK(demands_in(generated("{duration: 3600, flows: f}", table)) == demands_in(listed));
}

TEST_CASE("a flow may name nodes by the start of their names, or stay in one place") {
  const Scenario scenario = load_text(R"(
layout: {warehouse: {aisles: 2, bays: 1, cross_aisles: 0, docks: 2}}
fleet: {buffer: 1}
demands: {generate: {count: 40, flows: [{from: Dock-1, to: Rack*, per_hour: 10}]}})");
  CHECK(ids_in(scenario, scenario.site.stations) == "Rack-1-1 Rack-2-1 Dock-1");
  CHECK(scenario.demands.size() == 40);
  CHECK_THAT(demands_in(generated("{count: 1, flows: [{from: B, to: B, per_hour: 1}]}")),
             ContainsSubstring("B>B"));
}

TEST_CASE("a generator that is absurd, or says too little, is refused") {
  CHECK_THAT(generator_refusal("{count: 1e12}"), ContainsSubstring("from 0 to 2000000"));
  CHECK_THAT(generator_refusal("{per_hour: 1e9, duration: 1e9}"),
             ContainsSubstring("the limit is 2000000"));
  CHECK_THAT(generator_refusal("{count: 9, per_hour: 1e-9}"),
             ContainsSubstring("longer than the limit"));
  CHECK_THAT(generator_refusal("{per_hour: 5}"),
             ContainsSubstring(R"(needs "count" or "duration")"));
  CHECK_THAT(generator_refusal("{duration: 5}"), ContainsSubstring("need a rate"));
  CHECK_THAT(generator_refusal("{per_hour: 5, profile: [0]}"),
             ContainsSubstring("one hour above 0"));
  CHECK_THAT(generator_refusal("{count: 1, flows: f}", ",A,B\nA,,-1\n"),
             ContainsSubstring("f:2: loads per hour must be from 0"));
  CHECK_THAT(generator_refusal("{count: 1, flows: f}", ",A,B\nZ*,,1\n"),
             ContainsSubstring("f:2: no node's name starts with"));
}

}  // namespace anchorsim::test
