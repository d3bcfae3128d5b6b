#include "anchorsim/planner/reservations/gap_tree.hpp"

#include <bitset>

#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

namespace {

constexpr VehicleId first_vehicle{0};
constexpr VehicleId second_vehicle{1};

Interval ticks(std::int64_t begin, std::int64_t end) { return {Time(begin), Time(end)}; }

/// Eight vehicles from all over the largest fleet, in pairs whose low bytes are equal.
VehicleId spread_out(std::size_t index) {
  return id_at<VehicleId>(index / 2 * 6001 + index % 2 * 256);
}

/// The holders of each tick.
struct PlainArray {
  std::vector<std::bitset<8>> holders;

  bool free_for(std::int64_t tick, std::size_t vehicle) const {
    return tick >= std::ssize(holders) || std::bitset<8>(holders[tick]).reset(vehicle).none();
  }

  Interval window_from(std::int64_t tick, std::size_t vehicle) const {
    while (!free_for(tick, vehicle)) ++tick;
    std::int64_t end = tick;
    while (end < std::ssize(holders) && free_for(end + 1, vehicle)) ++end;
    return {Time(tick), end >= std::ssize(holders) ? Time::forever() : Time(end)};
  }

  std::size_t pieces() const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < holders.size(); ++i) {
      count += holders[i].any() && (i == 0 || holders[i] != holders[i - 1]) ? 1 : 0;
    }
    return count;
  }
};

void compare_with_array(Random& random, std::size_t span, std::size_t longest, int changes) {
  GapTree tree;
  PlainArray array{std::vector<std::bitset<8>>(span)};
  for (int i = 0; i < changes; ++i) {
    const std::size_t vehicle = random.below(8);
    const std::size_t begin = random.below(span);
    const std::size_t length = random.below(random.below(200) == 0 ? span : longest);
    const std::size_t end = std::min(span - 1, begin + length);
    const bool add = random.below(5) < (i < changes * 2 / 3 ? 4U : 1U);
    add ? tree.insert(ticks(begin, end), spread_out(vehicle))
        : tree.remove(ticks(begin, end), spread_out(vehicle));
    for (std::size_t tick = begin; tick <= end; ++tick) array.holders[tick][vehicle] = add;

    const std::size_t asker = random.below(8);
    const auto from = static_cast<std::int64_t>(random.below(span));
    REQUIRE(tree.window_from(Time(from), spread_out(asker)) == array.window_from(from, asker));
    if (i % (changes / 10) == 0) REQUIRE(tree.size() == array.pieces());
  }
  REQUIRE(tree.size() == array.pieces());
  const auto now = static_cast<std::int64_t>(random.below(span));
  tree.forget_before(Time(now));
  REQUIRE(tree.window_from(Time(now), first_vehicle) == array.window_from(now, 0));
}

}  // namespace

TEST_CASE("a vehicle's own reservations are gaps to it") {
  GapTree tree;
  tree.insert(ticks(10, 20), first_vehicle);
  tree.insert(ticks(18, 30), second_vehicle);
  CHECK(tree.window_from(Time(0), first_vehicle) == ticks(0, 17));
  CHECK(tree.window_from(Time(0), second_vehicle) == ticks(0, 9));
  CHECK(tree.window_from(Time(10), second_vehicle) == Interval{Time(21), Time::forever()});
}

TEST_CASE("pieces merge again when an overlap is removed") {
  GapTree tree;
  tree.insert(ticks(0, 100), first_vehicle);
  tree.insert(ticks(40, 60), second_vehicle);
  CHECK(tree.size() == 3);
  tree.remove(ticks(40, 60), second_vehicle);
  CHECK(tree.size() == 1);
}

TEST_CASE("a parked vehicle leaves no window after it") {
  GapTree tree;
  tree.insert({Time(5), Time::forever()}, first_vehicle);
  CHECK(tree.window_from(Time(5), second_vehicle).begin == Time::forever());
  tree.remove({Time(8), Time::forever()}, first_vehicle);
  CHECK(tree.window_from(Time(5), second_vehicle) == Interval{Time(8), Time::forever()});
}

TEST_CASE("the past can be forgotten") {
  GapTree tree;
  for (int i = 0; i < 3000; ++i) tree.insert(ticks(3 * i, 3 * i + 1), first_vehicle);
  tree.forget_before(Time(8990));
  CHECK(tree.size() == 3);
}

TEST_CASE("the tree agrees with a plain array, where many vehicles overlap") {
  test::for_many_seeds(200, [](Random& random) { compare_with_array(random, 60, 25, 100); });
}

TEST_CASE("the tree agrees with a plain array, over many leaves") {
  Random random(1, "leaves");
  for (int i = 0; i < 6; ++i) compare_with_array(random, 8000, 6, 5000);
}
