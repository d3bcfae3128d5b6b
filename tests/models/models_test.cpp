#include <array>
#include <limits>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/models/random.hpp"
#include "anchorsim/models/spelling.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

TEST_CASE("seconds round up to ticks, but not for the noise of a double") {
  CHECK(Time::from_seconds(1.1).ticks() == 1100);
  CHECK(Time::from_seconds(1.1001).ticks() == 1101);
  CHECK(Time::from_seconds(1209600.007).ticks() == 1209600007);
  CHECK_THROWS_AS(Time::from_seconds(std::numeric_limits<double>::quiet_NaN()), InputError);
  CHECK_THROWS_AS(Time::from_seconds(2e9), InputError);
}

TEST_CASE("an arc takes its longer length at its lower speed") {
  Layout layout;
  layout.nodes = {{"A", 0, 0}, {"B", 3, 4}};
  const NodeId a{0};
  const NodeId b{1};
  CHECK(travel_time(layout, {a, b, 2}, 1).seconds() == 5);
  CHECK(travel_time(layout, {a, b, 8}, 2).seconds() == 4);
  CHECK(travel_time(layout, {a, b, 0, 0.5}, 2).seconds() == 10);
  CHECK(travel_time(layout, {a, b, 0, {}, Time(30'000)}, 2).seconds() == 30);
  CHECK(travel_time(layout, {a, a}, 1) == Time::tick());
}

TEST_CASE("a random stream depends on its seed and its purpose alone") {
  CHECK(Random(1, "demands").next() == Random(1, "demands").next());
  CHECK(Random(1, "demands").next() != Random(2, "demands").next());
  CHECK(Random(1, "demands").next() != Random(1, "starts").next());
}

TEST_CASE("random draws have the right distributions") {
  Random random(1, "test");
  std::array<int, 3> counts{};
  double sum = 0;
  for (int i = 0; i < 30'000; ++i) {
    ++counts.at(random.below(3));
    sum += random.exponential(5);
  }
  for (const int count : counts) CHECK(count == Approx(10'000).margin(300));
  CHECK(sum / 30'000 == Approx(5).margin(0.1));
}

TEST_CASE("a misspelt name gets the nearest known one") {
  CHECK(did_you_mean("Dock 7", {"Dock-17", "Dock-7"}) == "; did you mean \"Dock-7\"?");
  CHECK(did_you_mean("zebra", {"buffer", "count"}).empty());
  CHECK(in_quotes("two\nlines") == "\"two?lines\"");
}
