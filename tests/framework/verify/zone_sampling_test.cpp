// Long random walks on a grid, against the zones that each vehicle is in at every half second.
#include <algorithm>
#include <set>
#include <tuple>

#include "anchorsim/models/random.hpp"
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

constexpr std::size_t walk_side = 5;
constexpr std::size_t walk_seconds = 1500;

/// Its first zone has random nodes, its second random arcs, and its third both.
Layout zoned_grid(Random& random) {
  Layout grid{.zones = {{"0"}, {"1"}, {"2"}}};
  const auto join = [&](std::size_t a, std::size_t b) {
    grid.arcs.push_back({id_at<NodeId>(a), id_at<NodeId>(b)});
    grid.arcs.push_back({id_at<NodeId>(b), id_at<NodeId>(a)});
  };
  for (std::size_t row = 0; row < walk_side; ++row) {
    for (std::size_t column = 0; column < walk_side; ++column) {
      const std::size_t node = grid.nodes.size();
      grid.nodes.push_back({"", static_cast<double>(column), static_cast<double>(row)});
      if (column > 0) join(node, node - 1);
      if (row > 0) join(node, node - walk_side);
    }
  }
  for (std::size_t i = 0; i < 24; ++i) {
    if (i < 12)
      grid.zones[i % 2 * 2].nodes.push_back(id_at<NodeId>(random.below(grid.nodes.size())));
    grid.zones[1 + i % 2].arcs.push_back(id_at<ArcId>(random.below(grid.arcs.size())));
  }
  return grid;
}

struct ZonedWalk {
  Track track;
  std::vector<std::set<std::size_t>> zones;  ///< At each half second.

  ZonedWalk(const Layout& grid, Random& random, bool named) {
    const auto note = [&](auto id, auto members) {
      zones.emplace_back();
      for (std::size_t zone = 0; zone < grid.zones.size(); ++zone) {
        const auto& ids = grid.zones[zone].*members;
        if (std::find(ids.begin(), ids.end(), id) != ids.end()) zones.back().insert(zone);
      }
    };
    auto node = id_at<NodeId>(random.below(grid.nodes.size()));
    for (std::size_t second = 0;; ++second) {
      track.push_back({static_cast<double>(second), grid[node].x, grid[node].y});
      if (named) track.back().node = node;
      note(node, &Zone::nodes);
      if (second == walk_seconds) return;
      if (random.below(3) == 0) {
        note(node, &Zone::nodes);
        continue;
      }
      ArcId arc{};
      do arc = id_at<ArcId>(random.below(grid.arcs.size()));
      while (grid[arc].from != node);
      note(arc, &Zone::arcs);
      node = grid[arc].to;
    }
  }
};

}  // namespace

TEST_CASE("two vehicles are reported in a zone at just the moments when both are in it") {
  const bool named = GENERATE(false, true);
  Random random(named ? 1 : 2, "walks");
  const Layout grid = zoned_grid(random);
  const ZonedWalk one(grid, random, named);
  const ZonedWalk other(grid, random, named);

  // Incidents start and end on whole seconds, and two that touch there are one.
  using Incident = std::tuple<std::size_t, double, double>;
  std::vector<Incident> expected;
  for (std::size_t zone = 0; zone < grid.zones.size(); ++zone) {
    for (std::size_t half = 0; half < one.zones.size(); ++half) {
      if (!one.zones[half].contains(zone) || !other.zones[half].contains(zone)) continue;
      const std::size_t start = half / 2;
      const std::size_t end = (half + 1) / 2;
      if (expected.empty() || std::get<0>(expected.back()) != zone ||
          std::get<2>(expected.back()) < static_cast<double>(start)) {
        expected.emplace_back(zone, start, end);
      }
      std::get<2>(expected.back()) = static_cast<double>(end);
    }
  }

  std::vector<Incident> found;
  const Verdict verdict = check_tracks({one.track, other.track}, {.speed = 1, .layout = &grid});
  for (const Violation& violation : verdict.violations) {
    REQUIRE(violation.kind == ViolationKind::zone);
    const std::size_t zone = std::stoul(violation.message.substr(violation.message.find('"') + 1));
    found.emplace_back(zone, violation.start, violation.end);
  }
  std::sort(found.begin(), found.end());
  CHECK(expected.size() > 50);
  CHECK((found == expected));
}

}  // namespace anchorsim::test
