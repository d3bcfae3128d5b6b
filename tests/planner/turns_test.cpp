// Which demand goes next: age, deadlines, priorities and full stations, under each built-in rule.
#include <algorithm>
#include <numeric>

#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;
using test::Situation;

namespace {

const std::vector<std::string> rules_with_turns{"matching", "nearest", "longest-idle", "least-used",
                                                "earliest-finish"};

/// One vehicle, parked 2 m from A, and a lane of `metres` to B.
Situation shuttle(std::size_t metres, const std::string& rule) {
  Situation s({"1", "|", "A" + std::string(metres - 1, '-') + "B"});
  s.options.assignment.name = rule;
  return s;
}

std::size_t missed_deadlines(const Situation& s) {
  std::size_t missed = 0;
  for (std::size_t i = 0; i < s.demands.size(); ++i) {
    missed += s.demands[i].deadline && s.delivered(i) > s.demands[i].deadline->seconds() ? 1 : 0;
  }
  return missed;
}

/// Four vehicles that take 60 s to load, a dock D near the store S, and a far job from Y to Z.
Situation busy_dock(const std::string& rule) {
  std::vector<std::string> rows{"1  2  3  4", "|  |  |  |",
                                "+--+--+--+" + std::string(30, '-') + "Y"};
  for (int y = 1; y <= 20; ++y) {
    const std::string near = y < 4 ? "|  |" : y == 4 ? "D  S" : "    ";
    rows.push_back(near + std::string(36, ' ') + (y < 20 ? "|" : "Z"));
  }
  Situation s(rows);
  s.options.assignment.name = rule;
  return s;
}

}  // namespace

TEST_CASE("equal loads go oldest first") {
  Situation s = shuttle(10, GENERATE(from_range(rules_with_turns)));
  for (int i = 0; i < 6; ++i) s.add(i, "A", "B");
  s.run();
  for (std::size_t i = 0; i < 6; ++i) CHECK(s.delivered(i) == 12 + 20 * i);
}

TEST_CASE("of two loads at one station, the older leaves with the first vehicle to come") {
  Situation s({"1-A-------2",  //
               "  |        ",  //
               "B-+-----C  "});
  const bool older_goes_far = GENERATE(false, true);
  s.add(0, "A", older_goes_far ? "C" : "B");
  s.add(0, "A", older_goes_far ? "B" : "C");
  s.run();
  CHECK(s.picked_up(0) == 2);
}

TEST_CASE("deadlines that can be met go ahead of work that can wait") {
  Situation s = shuttle(60, GENERATE(from_range(rules_with_turns)));
  const int first_due = GENERATE(0, 5);
  for (int i = 0; i < 15; ++i) {
    Demand& demand = s.add(0, "A", "B");
    if (i >= first_due && i < first_due + 10) demand.deadline = Time::from_seconds(1250);
  }
  s.run();
  CHECK(missed_deadlines(s) == 0);
  CHECK(s.delivered(first_due + 9) == 1142);
}

TEST_CASE("far deadlines leave room for nearer work only while all can still be met") {
  Situation s({"C-1-A-B" + std::string(50, '-') + "Y-Z"});
  s.options.assignment = {GENERATE(as<std::string>(), "matching", "nearest"), {{"urgency", "0"}}};
  for (int i = 0; i < 100; ++i) s.add(0, "A", "B");
  for (int i = 0; i < 3; ++i) s.add(0, "Y", "C").deadline = Time::from_seconds(500);
  s.run();
  CHECK(s.delivered(0) == 4);
  CHECK(missed_deadlines(s) == 0);
}

TEST_CASE("a deadline that is lost already does not cost another") {
  Situation s = shuttle(10, GENERATE(from_range(rules_with_turns)));
  const bool pinned = GENERATE(false, true);
  s.add(0, "A", "B");
  s.add(0, "A", "B").deadline = Time::from_seconds(11);
  s.add(0, "A", "B").deadline = Time::from_seconds(12);
  for (Demand& demand : s.demands)
    demand.vehicle = pinned ? std::optional(VehicleId{}) : std::nullopt;
  s.run();
  CHECK(s.delivered(2) == 12);
  CHECK(s.delivered(1) == 32);
}

TEST_CASE("an old backlog does not shut out a higher priority") {
  Situation s = shuttle(60, GENERATE(from_range(rules_with_turns)));
  for (int i = 0; i < 20; ++i) s.add(0, "A", "B");
  for (int i = 0; i < 12; ++i) s.add(1000, "A", "B").priority = 9;
  s.run();
  CHECK(s.delivered(20) == 1142);
  // Nor does it break into a burst that lasts longer than the patience.
  CHECK(s.delivered(31) == 1142 + 11 * 120);
}

TEST_CASE("a vehicle that fetches an old load is turned to each rush job that comes") {
  Situation s = shuttle(60, "matching");
  for (int i = 0; i < 20; ++i) s.add(0, "A", "B");
  s.add(930, "A", "B").priority = 9;
  s.add(1050, "A", "B").priority = 9;
  s.run();
  CHECK(s.delivered(20) == 1022);
  CHECK(s.delivered(21) == 1142);
}

TEST_CASE("a low priority gets a turn in an endless stream of higher ones") {
  Situation s = shuttle(50, GENERATE(from_range(rules_with_turns)));
  const bool pinned = GENERATE(false, true);
  s.add(0, "A", "B");
  for (int i = 0; i < 40; ++i) s.add(std::max(0, 100 * i - 60), "A", "B").priority = 1;
  for (Demand& demand : s.demands)
    demand.vehicle = pinned ? std::optional(VehicleId{}) : std::nullopt;
  s.run();
  // It is overdue after 900 s, and yields to what comes in the next 900.
  CHECK(s.picked_up(0) > 1800);
  CHECK(s.picked_up(0) < 2200);
}

TEST_CASE("a rush job goes ahead of a vehicle's pinned work") {
  Situation s = shuttle(10, GENERATE(from_range(rules_with_turns)));
  for (int i = 0; i < 5; ++i) s.pin(1, 0, "A", "B");
  Demand& rush = s.add(5, "A", "B");
  if (GENERATE(false, true)) rush.vehicle = VehicleId{};
  if (GENERATE(false, true)) {
    rush.priority = 9;
  } else {
    rush.deadline = Time::from_seconds(40);
  }
  s.options.update = GENERATE(Update::reassign, Update::conservative);
  s.run();
  CHECK(s.delivered(5) == 32);
  for (std::size_t i = 1; i < 5; ++i) CHECK(s.delivered(i) == 32 + 20 * i);
}

TEST_CASE("pinned work follows priorities where plans cannot be taken back") {
  Situation s = shuttle(10, "matching");
  s.site.layout.nodes[index_of(test::node_named(s.site, "B"))].no_wait = true;
  for (int i = 0; i < 5; ++i) s.pin(1, 0, "A", "B");
  s.pin(1, 5, "A", "B");
  s.demands.back().priority = 9;
  s.run();
  CHECK(s.delivered(5) == 32);
}

TEST_CASE("the fleet does not all queue for one busy dock") {
  const auto [rule, delivered] = GENERATE(table<std::string, double>({{"matching", 123},
                                                                      {"nearest", 129},
                                                                      {"longest-idle", 126},
                                                                      {"least-used", 126},
                                                                      {"earliest-finish", 123}}));
  Situation s = busy_dock(rule);
  s.fleet.load_time = Time::from_seconds(60);
  for (int i = 0; i < 12; ++i) s.add(0, "D", "S");
  s.add(10, "Y", "Z");
  s.run();
  CAPTURE(rule);
  CHECK(s.delivered(12) == delivered);
  // With the whole fleet in line, the dock's last load is delivered at 883.49 s.
  for (std::size_t i = 0; i < 12; ++i) CHECK(s.delivered(i) < 1.01 * 883.49);
}

TEST_CASE("nor for one busy drop-off, even if all its demands are overdue") {
  Situation s = busy_dock(GENERATE(from_range(rules_with_turns)));
  s.options.assignment.parameters["patience"] = GENERATE("0", "900");
  s.fleet.unload_time = Time::from_seconds(60);
  for (int i = 0; i < 12; ++i) s.add(i / 2.0, "S", "D");
  s.add(10, "Y", "Z");
  s.run();
  CHECK(s.delivered(12) < 160);
}

TEST_CASE("with one vehicle and equal trips, service is first come, first served") {
  test::for_many_seeds(100, [](Random& random) {
    Situation s = shuttle(2 + random.below(60), rules_with_turns[random.below(5)]);
    s.fleet.load_time = Time::from_seconds(static_cast<double>(5 * random.below(3)));
    double release = 0;
    for (std::size_t i = 2 + random.below(14); i > 0; --i) {
      s.add(release += static_cast<double>(random.below(2) * random.below(90)), "A", "B");
    }
    s.run();
    for (std::size_t i = 1; i < s.demands.size(); ++i) REQUIRE(s.delivered(i - 1) < s.delivered(i));
  });
}

TEST_CASE("no deadline is missed if earliest-deadline-first would meet them all") {
  test::for_many_seeds(100, [](Random& random) {
    Situation s({"A----B-1---C" + std::string(1 + random.below(70), '-') + "D"});
    const std::string stations = "ABCD";
    const bool equal_trips = random.below(2) == 0;
    const auto station = [&](const char* usual) {
      return equal_trips ? std::string(usual) : stations.substr(random.below(4), 1);
    };
    // Equal trips come at any time, and others all at once. Only the order of the deadlines counts.
    double release = 0;
    for (std::size_t i = 2 + random.below(14); i > 0; --i) {
      if (equal_trips) release += static_cast<double>(random.below(2) * random.below(60));
      const std::string pickup = station("C");
      Demand& demand = s.add(release, pickup, station("D"));
      if (random.below(3) > 0)
        demand.deadline = Time(static_cast<std::int64_t>(random.below(1'000'000'000)));
    }
    Situation strict = s;
    strict.assignment = [](const View& view) -> Decision {
      if (view.waiting().empty() || !view.vehicle({}).idle()) return {};
      const auto due = [&](DemandId id) {
        return view.demand(id).deadline.value_or(Time::forever());
      };
      return {{{std::ranges::min(view.waiting(), {}, due), {}}}};
    };
    strict.run();

    // The tightest deadlines that keep that order and are all met.
    std::vector<std::size_t> order(s.demands.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return s.demands[i].deadline; });
    Time latest;
    for (const std::size_t i : order) {
      if (!s.demands[i].deadline) continue;
      latest = std::max(latest, Time::from_seconds(strict.delivered(i))) + Time(10);
      s.demands[i].deadline = latest;
    }
    s.options.assignment.name = rules_with_turns[random.below(5)];
    s.run();
    CAPTURE(s.options.assignment.name, equal_trips);
    REQUIRE(missed_deadlines(s) == 0);
  });
}
