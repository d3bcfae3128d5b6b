// The search with motion limits, against one that tries every run at every tick.
#include <map>
#include <numbers>
#include <set>

#include "anchorsim/planner/search/time_pathing.hpp"
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

namespace {

/// A small lattice with some traffic, and a vehicle with random limits. `scale` ticks of its time
/// stand for each one of the brute force's.
struct Errand {
  static constexpr int quiet_from = 60;

  Errand(Random& random, int ticks)
      : scale(ticks),
        fleet(limits(random)),
        roadmap(lattice(random), std::max(fleet.speed, *fleet.speed_loaded)),
        graph(roadmap.resource_count()),
        taken(roadmap.resource_count()) {
    for (std::size_t i = random.below(roadmap.resource_count()); i > 0; --i) {
      const std::size_t resource = random.below(roadmap.resource_count());
      const auto begin = static_cast<std::int64_t>(1 + random.below(quiet_from - 12));
      const auto end = begin + static_cast<std::int64_t>(random.below(10));
      const Reservation held{id_at<ResourceId>(resource), {Time(begin * scale), Time(end * scale)}};
      graph.reserve({&held, 1}, VehicleId{1});
      for (auto tick = begin; tick <= end; ++tick) taken[resource].insert(tick);
    }
    for (NodeId& node : places) node = id_at<NodeId>(random.below(roadmap.node_count()));
    source = {VehicleId{0}, places[0], Time(), {}, roadmap.may_wait(places[0])};
    const Time stay(static_cast<std::int64_t>(random.below(5)) * scale);
    stops = {{{&places[1], 1}, stay, Event::picked_up},
             {{&places[2], 1}, stay, Event::delivered, {}, true}};
  }

  Fleet limits(Random& random) const {
    Fleet made{.speed = 500.0 / scale};
    const auto rate = [&] { return made.speed * made.speed / (0.6 + 5 * random.uniform()); };
    if (random.below(5) > 0) made.acceleration = rate();
    if (made.acceleration && random.below(2) == 0) made.deceleration = rate();
    if (random.below(4) > 0) made.turn_speed = (15'000 + 60'000 * random.uniform()) / scale;
    made.corner_angle = random.below(4) == 0 ? 100 : 15;
    made.reverse = random.below(3) == 0;
    made.speed_loaded = made.speed * (random.below(2) == 0 ? 1 : 0.5);
    return made;
  }

  Layout lattice(Random& random) const {
    Layout layout = test::random_lattice(random);
    for (Node& node : layout.nodes) node.no_wait = random.below(5) == 0;
    std::erase_if(layout.arcs, [&](const Arc& arc) {
      return straight_line(layout[arc.from], layout[arc.to]) == 0;
    });
    for (Arc& arc : layout.arcs) {
      if (random.below(6) == 0) arc.max_speed = fleet.speed / 4;
    }
    return layout;
  }

  bool is_free(ResourceId resource, std::int64_t begin, std::int64_t end) const {
    const auto next = taken[index_of(resource)].lower_bound(begin);
    return next == taken[index_of(resource)].end() || *next > end;
  }

  double angle(ArcId before, ArcId after) const {
    const auto way = [&](ArcId id) {
      const Layout& layout = roadmap.layout();
      const Node& a = layout[layout[id].from];
      const Node& b = layout[layout[id].to];
      return std::pair((b.x - a.x) / straight_line(a, b), (b.y - a.y) / straight_line(a, b));
    };
    const double cosine =
        way(before).first * way(after).first + way(before).second * way(after).second;
    return std::round(std::acos(cosine) * 180 / std::numbers::pi);
  }

  std::int64_t turn_ticks(ArcId before, ArcId after) const {
    if (!fleet.turn_speed || before == MotionState::any) return 0;
    double degrees = angle(before, after);
    if (fleet.reverse) degrees = std::min(degrees, 180 - degrees);
    return degrees <= fleet.corner_angle ? 0
                                         : Time::from_seconds(degrees / *fleet.turn_speed).ticks();
  }

  /// The ticks on each arc of a run, from a pass forwards and one backwards.
  std::vector<std::int64_t> timing(const std::vector<ArcId>& run, double speed) const {
    const Layout& layout = roadmap.layout();
    const auto limit = [&](std::size_t i) {
      return std::min(speed, layout[run[i]].max_speed.value_or(speed));
    };
    const auto length = [&](std::size_t i) { return length_of(layout, layout[run[i]]); };
    std::vector<std::int64_t> ticks;
    ticks.reserve(run.size());
    for (const ArcId arc : run) ticks.push_back(travel_time(layout, layout[arc], speed).ticks());
    if (!fleet.acceleration) return ticks;
    const double up = *fleet.acceleration;
    const double down = fleet.deceleration.value_or(up);
    std::vector<double> at(run.size() + 1);
    for (std::size_t i = 1; i < run.size(); ++i) {
      at[i] = std::min(
          {limit(i - 1), limit(i), std::sqrt(at[i - 1] * at[i - 1] + 2 * up * length(i - 1))});
    }
    for (std::size_t i = run.size(); i-- > 0;) {
      at[i] = std::min(at[i], std::sqrt(at[i + 1] * at[i + 1] + 2 * down * length(i)));
    }
    for (std::size_t i = 0; i < run.size(); ++i) {
      const double cruise = 1000 * length(i) / static_cast<double>(ticks[i]);
      const double entry = std::min(at[i], cruise);
      const double exit = std::min(at[i + 1], cruise);
      const double ends = down * entry * entry + up * exit * exit;
      const double peak =
          std::min(cruise, std::sqrt((2 * up * down * length(i) + ends) / (up + down)));
      const double lost = std::pow(peak - entry, 2) / up + std::pow(peak - exit, 2) / down;
      ticks[i] =
          std::max<std::int64_t>(ticks[i], std::llround(1000 * (length(i) + lost / 2) / peak));
    }
    return ticks;
  }

  struct Run {
    std::vector<ArcId> arcs;
    std::vector<std::int64_t> ticks;
  };

  /// Every run from `node` of up to `most` arcs.
  std::vector<Run> runs_from(NodeId node, double speed, std::size_t most) const {
    std::vector<Run> runs;
    for (const Hop& hop : roadmap.out(node)) runs.push_back({{hop.arc}});
    for (std::size_t i = 0; i < runs.size(); ++i) {
      runs[i].ticks = timing(runs[i].arcs, speed);
      if (!fleet.acceleration || runs[i].arcs.size() == most) continue;
      for (const Hop& hop : roadmap.out(roadmap.layout()[runs[i].arcs.back()].to)) {
        if (angle(runs[i].arcs.back(), hop.arc) > fleet.corner_angle) continue;
        runs.push_back({runs[i].arcs});
        runs.back().arcs.push_back(hop.arc);
      }
    }
    return runs;
  }

  /// When the run ends, if it is free from `tick` on.
  std::optional<std::int64_t> drive(const Run& run, std::int64_t tick) const {
    for (std::size_t i = 0; i < run.arcs.size(); ++i) {
      const ResourceId arc = roadmap.resource(run.arcs[i]);
      const std::int64_t end = tick + run.ticks[i];
      if (!is_free(arc, tick, end - roadmap.duration(arc).ticks()) ||
          !is_free(Roadmap::resource(roadmap.layout()[run.arcs[i]].to), end, end)) {
        return std::nullopt;
      }
      tick = end;
    }
    return tick;
  }

  std::optional<Time> brute_force(std::size_t most_arcs) const {
    using Standstill = std::tuple<std::int64_t, std::size_t, NodeId, ArcId>;
    std::set<Standstill> open{{0, 0, source.node, MotionState::any}};
    std::map<std::pair<std::size_t, NodeId>, std::vector<Run>> runs;
    std::set<std::tuple<std::size_t, NodeId, ArcId>> seen_when_quiet;
    for (const auto& [tick, stage, node, heading] : open) {
      if (tick > quiet_from && !seen_when_quiet.emplace(stage, node, heading).second) continue;
      const auto stands_for = [&, tick = tick, node = node](std::int64_t ticks) {
        return is_free(Roadmap::resource(node), tick, tick + ticks);
      };
      const std::int64_t stay = stops[stage].stay.ticks();
      if (node == places.at(stage + 1) && stands_for(stay)) {
        if (stage == 1) return Time(tick);
        // With no stay this sorts after the present one, and so is still visited.
        open.emplace(tick + stay, 1, node, heading);
      }
      if (roadmap.may_wait(node) && stands_for(1)) open.emplace(tick + 1, stage, node, heading);
      std::vector<Run>& known = runs[{stage, node}];
      if (known.empty())
        known = runs_from(node, stage == 0 ? fleet.speed : *fleet.speed_loaded, most_arcs);
      for (const Run& run : known) {
        const std::int64_t turn = turn_ticks(heading, run.arcs.front());
        const auto end = stands_for(turn) ? drive(run, tick + turn) : std::nullopt;
        if (end) open.emplace(*end, stage, roadmap.layout()[run.arcs.back()].to, run.arcs.back());
      }
    }
    return std::nullopt;
  }

  /// The arrival, and the most arcs in one run of the path.
  std::pair<std::optional<Time>, std::size_t> search(const SearchOptions& options) const {
    const DriveModel empty(roadmap, fleet, fleet.speed);
    const DriveModel loaded(roadmap, fleet, *fleet.speed_loaded);
    Distances to_pickup(empty);
    Distances to_dropoff(loaded);
    TimePather pather(graph, to_pickup, to_dropoff);
    const FoundPath* path = pather.find({&source, 1}, stops, options);
    if (path == nullptr) return {};
    std::size_t longest = 0;
    std::size_t arcs = 0;
    for (const Step& step : path->steps) {
      longest = std::max(longest, ++arcs);
      if (step.motion.speed == 0) arcs = 0;
    }
    return {path->arrival, longest};
  }

  int scale;
  Fleet fleet;
  Roadmap roadmap;
  TimeGraph graph;
  std::vector<std::set<std::int64_t>> taken;
  std::array<NodeId, 3> places{};
  Source source;
  std::vector<Stop> stops;
};

}  // namespace

TEST_CASE("with motion limits, the search arrives when a brute force over all runs does") {
  int solved = 0;
  int with_a_long_run = 0;
  test::for_many_seeds(1000, [&](Random& random) {
    const Errand errand(random, 1);
    const auto [arrival, arcs] = errand.search({Heuristic::zero});
    // Round a loop of soft corners runs have no end, so the brute force needs a bound.
    REQUIRE(errand.brute_force(std::max<std::size_t>(arcs, 5)) == arrival);
    REQUIRE(errand.search({Heuristic::manhattan}).first == arrival);
    REQUIRE(errand.search({Heuristic::table, 2, true}).first.has_value() == arrival.has_value());
    solved += arrival ? 1 : 0;
    with_a_long_run += arcs > 1 ? 1 : 0;
  });
  CHECK(solved >= 300);
  CHECK(with_a_long_run >= 50);
}

TEST_CASE("tables that count stops and turns mislead the search only by the rounding of ticks") {
  int solved = 0;
  test::for_many_seeds(1000, [&](Random& random) {
    const Errand errand(random, 500);
    const auto best = errand.search({Heuristic::zero}).first;
    const auto guided = errand.search({Heuristic::table}).first;
    REQUIRE(guided.has_value() == best.has_value());
    if (!best) return;
    ++solved;
    REQUIRE(guided->seconds() == Approx(best->seconds()).margin(0.003));
  });
  CHECK(solved >= 300);
}
