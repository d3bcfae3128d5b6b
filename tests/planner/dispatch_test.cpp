// What the dispatcher does with the rules' choices, and the matching rule.
#include <numeric>

#include "anchorsim/plugins/assignment/min_cost_matching.hpp"
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using test::Situation;

namespace {

constexpr DemandId first_demand{0};
constexpr VehicleId vehicle_one{0};

std::int64_t cheapest_matching(const std::vector<std::vector<std::int64_t>>& costs) {
  const std::size_t size = std::max(costs.size(), costs[0].size());
  std::vector<std::size_t> columns(size);
  std::iota(columns.begin(), columns.end(), 0);
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  do {
    std::int64_t total = 0;
    for (std::size_t row = 0; row < costs.size(); ++row) {
      if (columns[row] < costs[row].size()) total += costs[row][columns[row]];
    }
    least = std::min(least, total);
  } while (std::next_permutation(columns.begin(), columns.end()));
  return least;
}

}  // namespace

TEST_CASE("the matching is the cheapest of all") {
  builtin::MinCostMatching matching;
  test::for_many_seeds(500, [&](Random& random) {
    std::vector costs(1 + random.below(6), std::vector<std::int64_t>(1 + random.below(6)));
    matching.resize(costs.size(), costs[0].size());
    const std::size_t spread = random.below(2) == 0 ? 4 : 1'000'000'000;
    for (std::size_t row = 0; row < costs.size(); ++row) {
      for (std::size_t column = 0; column < costs[row].size(); ++column) {
        costs[row][column] = static_cast<std::int64_t>(random.below(spread) - spread / 2);
        matching.set_cost(row, column, costs[row][column]);
      }
    }
    const std::vector<std::size_t>& columns = matching.solve();
    std::int64_t total = 0;
    for (std::size_t row = 0; row < costs.size(); ++row) {
      if (columns[row] != builtin::MinCostMatching::unmatched) total += costs[row][columns[row]];
    }
    REQUIRE(total == cheapest_matching(costs));
  });
}

TEST_CASE("a demand waits for a busy vehicle that will come free beside it") {
  Situation s({"1-A---B-C-----------------------------2"});
  s.add(0, "A", "B");
  s.add(1, "C", "A");
  s.run();
  CHECK(s.carrier(1) == "v1");
  CHECK(s.picked_up(1) == 8);
}

TEST_CASE("a demand changes vehicle before its pickup, unless updates are conservative") {
  Situation s({"1         2",  //
               "|         |",  //
               "A-+-+-B-+-+",  //
               "      |    ",  //
               "      Z    "});
  s.site.layout.nodes[index_of(test::node_named(s.site, "2"))].y = -3;
  s.fleet.load_time = Time::from_seconds(5);
  s.add(0, "B", "Z");
  s.add(1, "A", "A");
  SECTION("reassign") {
    s.run();
    CHECK(s.carrier(0) == "v2");
    CHECK(s.picked_up(1) == 7);
  }
  SECTION("conservative") {
    s.options.update = Update::conservative;
    s.run();
    CHECK(s.carrier(0) == "v1");
    CHECK(s.picked_up(0) == 13);
  }
}

TEST_CASE("priorities and deadlines outweigh a shorter drive") {
  Situation s({"1-A-B-------------Y-Z"});
  s.add(0, "A", "B");
  Demand& far = s.add(0, "Y", "Z");
  SECTION("with neither, the near one goes first") {
    s.run();
    CHECK(s.delivered(0) == 4);
  }
  SECTION("priority") {
    far.priority = 1;
    s.run();
    CHECK(s.delivered(1) == 20);
  }
  SECTION("deadline") {
    far.deadline = Time::from_seconds(20);
    s.run();
    CHECK(s.delivered(1) == 20);
  }
}

TEST_CASE("a priority is seen behind a long backlog") {
  Situation s({"1-A-B-------------Y-Z"});
  const double usual = GENERATE(0, -1);
  for (int i = 0; i < 600; ++i) s.add(0, "A", "B").priority = usual;
  s.add(0, "Y", "Z").priority = usual + 1;
  s.run();
  CHECK(s.delivered(600) == 20);
}

TEST_CASE("a far demand does not starve behind a stream of near ones") {
  Situation s({"1-A-B-------------Y-Z"});
  s.options.assignment.parameters["patience"] = "60";
  s.add(0, "Y", "Z");
  for (int i = 0; i < 100; ++i) s.add(2 * i, "A", "B");
  s.run();
  CHECK(s.picked_up(0) > 60);
  CHECK(s.picked_up(0) <= 60 + 4 + 16);
}

TEST_CASE("a demand does not starve behind a stream of pinned ones") {
  Situation s({"1-A---------B"});
  s.options.assignment = {GENERATE(as<std::string>(), "matching", "nearest", "longest-idle",
                                   "least-used", "earliest-finish"),
                          {{"patience", "60"}}};
  s.pin(1, 0, "A", "B");
  s.add(1, "A", "B");
  for (int i = 1; i < 50; ++i) s.pin(1, 10 * i, i % 2 == 0 ? "A" : "B", i % 2 == 0 ? "B" : "A");
  s.run();
  CHECK(s.picked_up(1) < 100);
}

TEST_CASE("a rule may poll for as long as it likes while nothing waits") {
  Situation s({"1--A--B"});
  s.add(1100, "A", "B");
  s.assignment = [](const View& view) {
    Decision decision{.call_again = view.now() + Time::tick()};
    if (!view.waiting().empty()) decision.assign = {{first_demand, vehicle_one}};
    return decision;
  };
  s.run();
  CHECK(s.delivered(0) == 1106);
}

TEST_CASE("a vehicle that is only going home gives way to one with a load") {
  Situation s({"1          ",  //
               "|          ",  //
               "A-+-+-+-+-B",  //
               "|       |  ",  //
               "2       +  "});
  s.fleet.buffer = 0.9;
  s.pin(1, 0, "B", "B");
  s.pin(2, 9, "A", "B");
  s.options.effort = 0;
  s.run();
  const double yielding = s.delivered(1);
  s.options.effort = 10;
  s.run();
  CHECK(s.delivered(1) < yielding - 5);
}

TEST_CASE("taking back a demand keeps those that were behind it") {
  Situation s({"1----A-B-C--2"});
  s.add(0, "A", "B");
  s.add(0, "B", "C");
  s.assignment = [](const View& view) -> Decision {
    if (view.now() == Time()) {
      return {{{first_demand, vehicle_one}, {DemandId{1}, vehicle_one}}, {}, Time(1000)};
    }
    if (view.now() == Time(1000)) return {{}, {first_demand}, Time(60'000)};
    if (view.now() < Time(60'000)) return {{}, {}, Time(60'000)};
    return view.waiting().empty() ? Decision{} : Decision{{{first_demand, VehicleId{1}}}};
  };
  s.run();
  CHECK(s.delivered(1) == 9);
  CHECK(s.carrier(0) == "v2");
  CHECK(s.picked_up(0) == 67);
}

TEST_CASE("an illegal choice ends the run, and names the rule") {
  Situation s({"1--A--B"});
  s.add(0, "A", "B");
  const auto refuses = [&](const Decision& decision, const std::string& message) {
    s.assignment = [&](const View&) { return decision; };
    CHECK_THROWS_WITH(
        s.run(), ContainsSubstring("assignment rule \"matching\"") && ContainsSubstring(message));
  };
  const Assignment legal{first_demand, vehicle_one};
  refuses({.assign = {{first_demand, VehicleId{7}}}}, "unknown vehicle");
  refuses({.assign = {{DemandId{5}, vehicle_one}}}, "unknown demand");
  refuses({.assign = {legal, legal}}, "twice");
  refuses({.assign = {legal}}, "which is not waiting");
  refuses({.withdraw = {first_demand}}, "cannot be withdrawn");
  refuses({.call_again = Time()}, "must be after now");
  refuses({}, "left 1 demand waiting for ever");
}

TEST_CASE("a rule that puts its work off for ever is stopped") {
  Situation s({"1--A--B"});
  s.add(0, "A", "B");
  s.assignment = [](const View& view) { return Decision{{}, {}, view.now() + Time(1000)}; };
  CHECK_THROWS_WITH(s.run(), ContainsSubstring("keeps asking to be called again"));
}
