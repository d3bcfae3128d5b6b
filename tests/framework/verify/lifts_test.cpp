// A lift's cabin has to come.
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

/// Three floors, each with a cabin's place at x = 0 and landings 2 m to either side. A ride from
/// the lowest floor to the next takes 30 s, and on to the top 20 s.
struct Tower {
  Layout layout{.levels = {"L0", "L1", "L2"}};

  Tower() {
    for (std::size_t floor = 0; floor < 3; ++floor) {
      for (const double x : {0, -2, 2}) layout.nodes.push_back({"", x, 0, id_at<LevelId>(floor)});
      join(3 * floor, 3 * floor + 1);
      join(3 * floor, 3 * floor + 2);
    }
    join(0, 3, Time(30'000));
    join(3, 6, Time(20'000));
  }
  void join(std::size_t a, std::size_t b, Time ride = {}) {
    layout.arcs.push_back({.from = id_at<NodeId>(a), .to = id_at<NodeId>(b), .min_time = ride});
    layout.arcs.push_back({.from = id_at<NodeId>(b), .to = id_at<NodeId>(a), .min_time = ride});
  }
  static Track ride(double side, double start, LevelId from, double end, LevelId to) {
    return {
        {start - 2, side, 0, from}, {start, 0, 0, from}, {end, 0, 0, to}, {end + 2, side, 0, to}};
  }
  /// After v1 has ridden from the lowest floor to the next, from 2 to 32 s.
  Verdict next(const Track& second, const VerifyOptions& options = {}) const {
    return check_tracks({ride(-2, 2, {}, 32, level_1), second}, {1, 1, &layout}, options);
  }
};

}  // namespace

TEST_CASE_METHOD(Tower, "the second vehicle below waits for the cabin to come down") {
  CHECK(next(ride(2, 62, {}, 92, level_1)).ok());
  CHECK(describe(next(ride(2, 61, {}, 91, level_1)).violations) ==
        "lift: vehicle v2 starts a ride before the cabin can be there at 62 s: it brings vehicle "
        "v1 to level \"L1\" at 32 s, at 61 s near (0, 0) on level \"L0\"\n");
  CHECK(next(ride(2, 40, {}, 70, level_1), {.cabins_travel = false}).ok());
}

TEST_CASE_METHOD(Tower, "the cabin stays where its last ride ended") {
  CHECK(next(ride(2, 35, level_1, 65, {})).ok());
  CHECK(next(ride(2, 52, level_2, 102, {})).ok());
  CHECK(kinds_of(next(ride(2, 51, level_2, 101, {}))) == "lift");
}

TEST_CASE_METHOD(Tower, "an empty cabin takes the quickest way, also against a one-way arc") {
  const Track to_the_top = ride(-2, 2, {}, 52, level_2);
  const auto kinds = [&](double start) {
    return kinds_of(
        check_tracks({to_the_top, ride(2, start, {}, start + 30, level_1)}, {1, 1, &layout}));
  };
  CHECK(kinds(102).empty());
  CHECK(kinds(101) == "lift");
  layout.arcs.push_back({.from = NodeId{0}, .to = NodeId{6}, .min_time = Time(35'000)});
  CHECK(kinds(87).empty());
  CHECK(kinds(86) == "lift");
}

TEST_CASE_METHOD(Tower, "two lifts have a cabin each") {
  join(2, 5, Time(30'000));
  CHECK(next({{2, 2, 0}, {32, 2, 0, level_1}}).ok());
}

}  // namespace anchorsim::test
