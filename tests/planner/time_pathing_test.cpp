#include "anchorsim/planner/search/time_pathing.hpp"

#include <array>

#include "anchorsim/planner/links/subdivision.hpp"
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

namespace {

/// One tick a metre, so that a search over single ticks is quick.
constexpr double tick_speed = 1000;
constexpr int last_change = 30;
constexpr int horizon = 200;
constexpr VehicleId searcher{0};

enum Feature : unsigned { stays = 1, sources = 2, sequential = 4, parallel = 8, mid_edge = 16 };

/// A random time graph, as trees for the search and as plain arrays for the brute force.
struct Puzzle {
  Puzzle(Random& random, unsigned features)
      : roadmap(cut(random, features), tick_speed),
        graph(roadmap.resource_count()),
        taken(roadmap.resource_count()) {
    for (std::size_t i = random.below(roadmap.resource_count()); i > 0; --i) reserve(random);
    const std::size_t count = (features & sequential) != 0 ? 2 + random.below(2) : 1;
    goals.resize(count);
    for (std::vector<NodeId>& nodes : goals) {
      nodes.resize((features & parallel) != 0 ? 2 + random.below(2) : 1);
      for (NodeId& node : nodes) node = id_at<NodeId>(random.below(roadmap.node_count()));
      stops.push_back(
          {nodes, Time((features & stays) != 0 ? random.below(7) : 0), Event::picked_up});
    }
    if ((features & stays) != 0 && random.below(2) == 0) stops.back().stay = Time::forever();
  }

  Layout cut(Random& random, unsigned features) {
    const Layout layout = test::random_lattice(random);
    std::vector<Start> places((features & sources) != 0 ? 2 + random.below(2) : 1);
    for (Start& place : places) {
      place.from = id_at<NodeId>(random.below(layout.nodes.size()));
      if ((features & mid_edge) == 0 || layout.arcs.empty()) continue;
      const Arc& arc = layout.arcs[random.below(layout.arcs.size())];
      place = {arc.from, arc.to, 0.1 + 0.8 * random.uniform()};
    }
    Subdivision result = subdivide(layout, 1, 0, places);
    for (const NodeId node : result.starts)
      starts.push_back({searcher, node, Time(random.below(6))});
    return std::move(result.layout);
  }

  void reserve(Random& random) {
    const auto vehicle = id_at<VehicleId>(random.below(4));
    const std::size_t resource = random.below(roadmap.resource_count());
    const int begin = static_cast<int>(random.below(last_change - 10));
    const bool for_ever = random.below(8) == 0;
    const int end = for_ever ? last_change : begin + static_cast<int>(random.below(10));
    const Reservation reservation{id_at<ResourceId>(resource),
                                  {Time(begin), for_ever ? Time::forever() : Time(end)}};
    graph.reserve({&reservation, 1}, vehicle);
    for (int tick = begin; tick <= end && vehicle != searcher; ++tick) taken[resource][tick] = true;
  }

  bool is_free(ResourceId resource, std::int64_t begin, std::int64_t end) const {
    for (auto tick = std::min<std::int64_t>(begin, last_change);
         tick <= std::min<std::int64_t>(end, last_change); ++tick) {
      if (taken[index_of(resource)][tick]) return false;
    }
    return true;
  }

  /// Tries every choice at every tick.
  std::optional<Time> brute_force() const {
    const std::size_t nodes = roadmap.node_count();
    std::vector<char> reached((horizon + 10) * stops.size() * nodes);
    const auto state = [&](std::int64_t tick, std::size_t stage, NodeId node) -> char& {
      return reached[(tick * stops.size() + stage) * nodes + index_of(node)];
    };
    for (const Source& source : starts) state(source.time.ticks(), 0, source.node) = 1;
    for (std::int64_t tick = 0; tick < horizon; ++tick) {
      for (std::size_t i = 0; i < stops.size() * nodes; ++i) {
        const std::size_t stage = i / nodes;
        const auto node = id_at<NodeId>(i % nodes);
        if (state(tick, stage, node) == 0 || !is_free(Roadmap::resource(node), tick, tick))
          continue;
        const std::int64_t done = tick + stops[stage].stay.ticks();
        if (std::count(goals[stage].begin(), goals[stage].end(), node) > 0 &&
            is_free(Roadmap::resource(node), tick, done)) {
          if (stage + 1 == stops.size()) return Time(tick);
          state(done, stage + 1, node) = 1;
        }
        state(tick + 1, stage, node) = 1;
        for (const Hop& hop : roadmap.out(node)) {
          if (is_free(roadmap.resource(hop.arc), tick, tick))
            state(tick + hop.ticks, stage, hop.node) = 1;
        }
      }
    }
    return std::nullopt;
  }

  /// Replays the path against the plain arrays.
  bool allows(const FoundPath& path) const {
    const Step& first = path.steps.front();
    bool valid = std::any_of(starts.begin(), starts.end(), [&](const Source& source) {
      return source.node == first.node && source.time == first.time;
    });
    std::size_t made = 0;
    for (std::size_t i = 1; i < path.steps.size(); ++i) {
      const Step& from = path.steps[i - 1];
      const Step& to = path.steps[i];
      const std::int64_t left = from.time.ticks();
      if (to.drives()) {
        const Arc& arc = roadmap.layout()[to.arc];
        valid = valid && arc.from == from.node && arc.to == to.node &&
                to.time - from.time == roadmap.duration(roadmap.resource(to.arc)) &&
                is_free(Roadmap::resource(from.node), left, left) &&
                is_free(roadmap.resource(to.arc), left, left);
      } else {
        valid = valid && from.node == to.node && from.time <= to.time &&
                is_free(Roadmap::resource(to.node), left, to.time.ticks());
      }
      if (to.event == Event::none) continue;
      valid = valid && std::count(goals.at(made).begin(), goals[made].end(), to.node) > 0 &&
              to.time == std::min(from.time + stops[made].stay, Time::forever());
      ++made;
    }
    return valid && made == stops.size();
  }

  std::vector<Source> starts;
  Roadmap roadmap;
  TimeGraph graph;
  std::vector<std::array<bool, last_change + 1>> taken;
  std::vector<std::vector<NodeId>> goals;
  std::vector<Stop> stops;
};

}  // namespace

TEST_CASE("the search equals a brute force, for every mix of features and every heuristic") {
  std::array<int, 32> solved{};
  int impossible = 0;
  unsigned turn = 0;
  test::for_many_seeds(6400, [&](Random& random) {
    const unsigned features = turn++ % 32;
    const Puzzle puzzle(random, features);
    require_manhattan_admissible(puzzle.roadmap);
    const std::optional<Time> best = puzzle.brute_force();
    ++(best ? solved.at(features) : impossible);

    const DriveModel model(puzzle.roadmap);
    Distances distances(model);
    TimePather pather(puzzle.graph, distances, distances);
    for (const Heuristic heuristic : {Heuristic::zero, Heuristic::manhattan, Heuristic::table}) {
      const FoundPath* path = pather.find(puzzle.starts, puzzle.stops, {heuristic});
      REQUIRE((path == nullptr ? std::nullopt : std::optional(path->arrival)) == best);
      if (best) REQUIRE(puzzle.allows(*path));

      // The faster settings may arrive later, but never miss a path.
      path = pather.find(puzzle.starts, puzzle.stops,
                         {heuristic, 1 + 3 * random.uniform(), random.below(2) == 0});
      REQUIRE((path != nullptr) == best.has_value());
      if (best) REQUIRE(puzzle.allows(*path));
    }
  });
  CHECK(*std::min_element(solved.begin(), solved.end()) >= 50);
  CHECK(impossible >= 200);
}

TEST_CASE("a failed search says why, and who was in the way") {
  const Site site = test::draw({"D<-A--B--C"});
  const Roadmap roadmap(site.layout, 1);
  TimeGraph graph(roadmap.resource_count());
  const auto hold = [&](const char* node, Interval interval, VehicleId vehicle) {
    const Reservation reservation{Roadmap::resource(test::node_named(site, node)), interval};
    graph.reserve({&reservation, 1}, vehicle);
  };
  hold("B", {Time(), Time::forever()}, VehicleId{3});
  hold("D", {Time(50'000), Time(60'000)}, VehicleId{4});
  const DriveModel model(roadmap);
  Distances distances(model);
  TimePather pather(graph, distances, distances);
  const auto failure = [&](const char* from, const char* to) {
    const Source source{searcher, test::node_named(site, from), Time()};
    const NodeId goal = test::node_named(site, to);
    const Stop stop{{&goal, 1}};
    REQUIRE(pather.find({&source, 1}, {&stop, 1}, {}) == nullptr);
    return pather.explain();
  };

  CHECK(failure("A", "C").cause == SearchFailure::Cause::blocked);
  CHECK(failure("A", "C").in_the_way == std::vector{VehicleId{3}});
  CHECK(failure("B", "C").cause == SearchFailure::Cause::source_taken);
  CHECK(failure("B", "C").in_the_way == std::vector{VehicleId{3}});
  CHECK(failure("D", "A").cause == SearchFailure::Cause::no_route);
  CHECK(failure("D", "A").in_the_way.empty());
}

TEST_CASE("distance tables past the memory cap are dropped and made again") {
  const Site site = test::draw({"A--B---C->D"});
  const Roadmap roadmap(site.layout, 1);
  const DriveModel model(roadmap);
  Distances distances(model, 1);
  for (int round = 0; round < 2; ++round) {
    CHECK(distances.between(NodeId{0}, NodeId{3}).seconds() == 10);
    CHECK(distances.between(NodeId{2}, NodeId{0}).seconds() == 7);
    CHECK(distances.between(NodeId{3}, NodeId{1}) == Time::forever());
  }
}

TEST_CASE("a table that is built as it is asked gives the same times in any order") {
  // A one-way line, longer than a table can count in single arcs.
  constexpr std::size_t count = 70'000;
  Layout layout;
  for (std::size_t i = 0; i < count; ++i) layout.nodes.push_back({"", static_cast<double>(i), 0});
  for (std::size_t i = 1; i < count; ++i)
    layout.arcs.push_back({id_at<NodeId>(i - 1), id_at<NodeId>(i)});
  const Roadmap roadmap(std::move(layout), 1);
  const DriveModel model(roadmap);
  Distances distances(model);
  for (const std::size_t from : {98, 40, 100, 99, 0}) {
    CHECK(distances.between(id_at<NodeId>(from), NodeId{100}) == Time::from_seconds(100.0 - from));
  }
  CHECK(distances.between(NodeId{101}, NodeId{100}) == Time::forever());
  CHECK(distances.between(NodeId{69'000}, NodeId{69'998}).seconds() == 998);
  CHECK(distances.between(NodeId{0}, NodeId{69'998}).seconds() == 69'998);
  CHECK(distances.between(NodeId{69'000}, NodeId{69'998}).seconds() == 998);
}

TEST_CASE("a table of long and uneven drives falls short by little, and never overestimates") {
  Layout layout;
  layout.nodes = {{"A", 0, 0}, {"B", 1000.001, 0}, {"C", 3000.003, 0.7}};
  layout.arcs = {{NodeId{0}, NodeId{1}}, {NodeId{1}, NodeId{2}}};
  const Roadmap roadmap(layout, 0.7);
  const Time exact =
      travel_time(layout, layout.arcs[0], 0.7) + travel_time(layout, layout.arcs[1], 0.7);
  const DriveModel model(roadmap);
  const Time listed = Distances(model).between(NodeId{0}, NodeId{2});
  CHECK(listed <= exact);
  CHECK(listed.seconds() == Approx(exact.seconds()).epsilon(1.0 / 65'000));
}
