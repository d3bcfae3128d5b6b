#include "anchorsim/planner/reservations/time_graph.hpp"

#include <bitset>

#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

namespace {

/// A time graph of three resources, beside the holders of each of their ticks.
class CheckedGraph {
 public:
  static constexpr std::size_t vehicles = 6;
  static constexpr std::int64_t span = 1500;

  explicit CheckedGraph(std::size_t most_flat) : graph_(holders_.size(), most_flat) {}

  void reserve(std::span<const Reservation> reservations, std::size_t vehicle, Time now) {
    graph_.reserve(reservations, id_at<VehicleId>(vehicle), now);
    for (const auto& [resource, interval] : reservations) mark(resource, interval, vehicle, true);
  }

  void release(std::size_t vehicle, Time since) {
    graph_.release(id_at<VehicleId>(vehicle), since);
    for (std::size_t i = 0; i < holders_.size(); ++i) {
      mark(id_at<ResourceId>(i), {since, Time::forever()}, vehicle, false);
    }
  }

  void check(ResourceId resource, std::int64_t from, std::size_t vehicle) const {
    const auto& holders = holders_[index_of(resource)];
    const auto is_free = [&](std::int64_t tick) {
      return Holders(holders[tick]).reset(vehicle).none();
    };
    std::int64_t begin = from;
    while (begin <= span && !is_free(begin)) ++begin;
    std::int64_t end = begin;
    while (end < span && is_free(end + 1)) ++end;
    const Interval expected{begin > span ? Time::forever() : Time(begin),
                            end >= span ? Time::forever() : Time(end)};
    REQUIRE(graph_.window_from(resource, Time(from), id_at<VehicleId>(vehicle)) == expected);

    std::vector<VehicleId> listed;
    graph_.list_holders(resource, {Time(from), Time(from + 1)}, listed);
    Holders found;
    for (const VehicleId each : listed) found.set(index_of(each));
    REQUIRE(found == (holders[from] | holders[from + 1]));
  }

 private:
  using Holders = std::bitset<vehicles>;

  void mark(ResourceId resource, Interval interval, std::size_t vehicle, bool held) {
    for (auto tick = interval.begin.ticks(); tick <= std::min(interval.end.ticks(), span); ++tick) {
      holders_[index_of(resource)][tick][vehicle] = held;
    }
  }

  // The last tick stands for all later ones.
  std::vector<std::vector<Holders>> holders_{3, std::vector<Holders>(span + 1)};
  TimeGraph graph_;
};

}  // namespace

TEST_CASE("a release keeps what lies before it, and what is reserved after it") {
  constexpr ResourceId lane{0};
  constexpr VehicleId holder{0};
  constexpr VehicleId other{1};
  TimeGraph graph(1);
  const Reservation parked{lane, {Time(5), Time::forever()}};
  graph.reserve({&parked, 1}, holder);
  CHECK(graph.window_from(lane, Time(5), other).begin == Time::forever());
  graph.release(holder, Time(8));
  const Reservation later{lane, {Time(20), Time(30)}};
  graph.reserve({&later, 1}, holder);
  CHECK(graph.window_from(lane, Time(5), other) == Interval{Time(8), Time(19)});
  CHECK(graph.window_from(lane, Time(5), holder) == Interval{Time(5), Time::forever()});
}

TEST_CASE("the time graph agrees with a plain array, in short arrays and in trees") {
  const std::size_t most_flat = GENERATE(0, 12, 128);
  Random random(most_flat, "time graph");
  const auto below = [&](std::size_t bound) {
    return static_cast<std::int64_t>(random.below(bound));
  };
  CheckedGraph graph(most_flat);
  for (std::int64_t now = 0; now < 1200; ++now) {
    const std::size_t vehicle = random.below(CheckedGraph::vehicles);
    if (below(4) > 0) graph.release(vehicle, Time(now + below(120)));
    std::vector<Reservation> reservations(random.below(6));
    for (auto& [resource, interval] : reservations) {
      resource = id_at<ResourceId>(random.below(3));
      interval.begin = Time(now + below(200));
      interval.end = below(100) == 0 ? Time::forever() : interval.begin + Time(below(12));
    }
    graph.reserve(reservations, vehicle, Time(now));
    for (int i = 0; i < 3; ++i) {
      graph.check(id_at<ResourceId>(i), now + below(220), random.below(CheckedGraph::vehicles));
    }
  }
}
