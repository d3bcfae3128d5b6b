#include <algorithm>
#include <cmath>

#include "anchorsim/planner/links/reserver.hpp"
#include "anchorsim/planner/links/subdivision.hpp"
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

namespace {

/// The least distance while both are under way, by sampling.
double sampled_distance(const Motion& a, const Motion& b, double offset) {
  const double begin = std::max(0.0, offset);
  const double end = std::min(a.duration, offset + b.duration);
  const auto position = [](const Motion& motion, double time) {
    const double share = motion.duration > 0 ? time / motion.duration : 0;
    return Point{std::lerp(motion.from.x, motion.to.x, share),
                 std::lerp(motion.from.y, motion.to.y, share)};
  };
  double least = HUGE_VAL;
  for (int i = 0; begin <= end && i <= 300; ++i) {
    const double time = std::lerp(begin, end, i / 300.0);
    const Point p = position(a, time);
    const Point q = position(b, time - offset);
    least = std::min(least, std::hypot(p.x - q.x, p.y - q.y));
  }
  return least;
}

std::optional<std::pair<int, int>> link_between(Links& links, ResourceId from, ResourceId to) {
  for (const Link& link : links.of(from)) {
    if (link.resource == to) return std::pair(link.low, link.high);
  }
  return std::nullopt;
}

ResourceId arc_between(const Site& site, const Roadmap& roadmap, const char* from, const char* to) {
  for (const Hop& hop : roadmap.out(test::node_named(site, from))) {
    if (hop.node == test::node_named(site, to)) return roadmap.resource(hop.arc);
  }
  throw std::logic_error("no such arc");
}

/// Waits, loops and turns back as it happens to.
std::vector<Step> random_walk(const Roadmap& roadmap, Random& random) {
  std::vector<Step> path{{Time(5000), id_at<NodeId>(random.below(roadmap.node_count()))}};
  for (std::size_t i = random.below(30); i > 0; --i) {
    const Step last = path.back();
    const auto hops = roadmap.out(last.node);
    if (hops.empty() || random.below(4) == 0) {
      path.push_back({last.time + Time(random.below(3000)), last.node});
    } else {
      const Hop& hop = hops[random.below(hops.size())];
      path.push_back({last.time + hop.duration(), hop.node, hop.arc});
    }
  }
  if (random.below(2) == 0) path.push_back({Time::forever(), path.back().node});
  return path;
}

std::vector<Reservation> as_a_set(std::span<const Reservation> reservations) {
  std::vector<Reservation> sorted(reservations.begin(), reservations.end());
  std::sort(sorted.begin(), sorted.end(), [](const Reservation& a, const Reservation& b) {
    return std::pair(a.resource, a.interval.begin) < std::pair(b.resource, b.interval.begin);
  });
  std::vector<Reservation> merged;
  for (const Reservation& next : sorted) {
    if (!merged.empty() && merged.back().resource == next.resource &&
        next.interval.begin <= merged.back().interval.end + Time::tick()) {
      merged.back().interval.end = std::max(merged.back().interval.end, next.interval.end);
    } else {
      merged.push_back(next);
    }
  }
  return merged;
}

Layout lattice_with_a_zone(Random& random) {
  Layout layout = test::random_lattice(random);
  if (!layout.arcs.empty() && random.below(2) == 0) {
    layout.zones.push_back({"zone", {NodeId{0}, NodeId{2}}, {ArcId{0}}});
  }
  return subdivide(layout, 1 + random.below(3), 0).layout;
}

}  // namespace

TEST_CASE("swept offsets agree with dense sampling") {
  test::for_many_seeds(400, [](Random& random) {
    // Whole numbers give the parallel, collinear and touching cases, and others the general one.
    const bool whole = random.below(2) == 0;
    const auto number = [&] { return whole ? random.below(4) : 4 * random.uniform(); };
    const auto motion = [&] {
      const Point from{number(), number()};
      return random.below(6) == 0 ? Motion{from, from, 0}
                                  : Motion{from, {number(), number()}, 1 + number()};
    };
    const Motion a = motion();
    const Motion b = motion();
    const double buffer = 0.3 + 1.5 * random.uniform();
    const auto range = conflicting_offsets(a, b, buffer);
    for (int i = 0; i <= 40; ++i) {
      const double offset = std::lerp(-b.duration, a.duration, i / 40.0);
      if (range && offset >= range->low - 1e-9 && offset <= range->high + 1e-9) continue;
      REQUIRE(sampled_distance(a, b, offset) >= buffer - 1e-9);
    }
    for (const double share : {1e-9, 0.3, 0.5, 1 - 1e-9}) {
      if (!range) break;
      REQUIRE(sampled_distance(a, b, std::lerp(range->low, range->high, share)) < buffer + 0.02);
    }
  });
}

TEST_CASE("a vehicle may follow another at exactly the buffer") {
  const Site site = test::draw({"A----B----C"});
  const Roadmap roadmap(site.layout, 1);
  Links links(roadmap, 2, LinkKind::swept);
  const ResourceId first = arc_between(site, roadmap, "A", "B");
  CHECK(link_between(links, first, first) == std::pair(-1999, 1999));
  CHECK(link_between(links, first, arc_between(site, roadmap, "B", "C")) == std::pair(3001, 5000));
  CHECK(link_between(links, first, arc_between(site, roadmap, "B", "A")) == std::pair(-5000, 5000));
  CHECK_FALSE(link_between(links, first, Roadmap::resource(test::node_named(site, "C"))));
}

TEST_CASE("a vehicle that grazes a node between two ticks still blocks it") {
  Layout layout;
  layout.nodes = {{"A", 0, 0}, {"B", 10, 0}, {"Near", 5.005, 0.999999}};
  layout.arcs = {{NodeId{0}, NodeId{1}}};
  const Roadmap roadmap(layout, 10);
  Links links(roadmap, 1, LinkKind::swept);
  CHECK(link_between(links, roadmap.resource(ArcId{0}), ResourceId{2}) == std::pair(500, 501));
}

TEST_CASE("the link back is exactly the negation, and shadows are the links of a node") {
  test::for_many_seeds(100, [](Random& random) {
    const Roadmap roadmap(lattice_with_a_zone(random), 0.3 + random.uniform());
    const double buffer = 0.1 + random.uniform();
    Links links(roadmap, buffer, static_cast<LinkKind>(random.below(3)), 1 + random.below(4));
    for (int i = 0; i < 10; ++i) {
      const auto from = id_at<ResourceId>(random.below(roadmap.resource_count()));
      REQUIRE(link_between(links, from, from));
      for (const Link& link : links.of(from)) {
        REQUIRE(link_between(links, link.resource, from) == std::pair(-link.high, -link.low));
      }
    }
    if (links.kind() == LinkKind::adjacency) return;
    const Shadow shadow = Shadows(roadmap.layout(), buffer).of(NodeId{0});
    REQUIRE(shadow.nodes == links.shadow_of(NodeId{0}).nodes);
    REQUIRE(shadow.arcs == links.shadow_of(NodeId{0}).arcs);
  });
}

TEST_CASE("boundary and naive reserving give the same reservations") {
  const LinkKind kind = GENERATE(LinkKind::adjacency, LinkKind::resource);
  test::for_many_seeds(300, [&](Random& random) {
    const Roadmap roadmap(lattice_with_a_zone(random), 1);
    Links links(roadmap, 0.1 + random.uniform(), kind, 1 + random.below(5));
    PathReserver naive(links, Reserver::naive);
    PathReserver boundary(links, Reserver::boundary);
    for (int i = 0; i < 2; ++i) {
      const std::vector<Step> path = random_walk(roadmap, random);
      const Time since(i * 5000);
      const std::vector<Reservation> expected = as_a_set(naive.reservations(path, since));
      REQUIRE_FALSE(expected.empty());
      REQUIRE(as_a_set(boundary.reservations(path, since)) == expected);
    }
  });
}

TEST_CASE("a lane that is in a zone in one direction only stays whole") {
  Layout layout = test::draw({"A-----B"}).layout;
  layout.zones = {{"one way", {}, {ArcId{0}}}};
  CHECK(subdivide(layout, 2, 0).layout.nodes.size() == 2);
  layout.zones[0].arcs.push_back(ArcId{1});
  CHECK(subdivide(layout, 2, 0).layout.zones[0].arcs.size() == 4);
}

TEST_CASE("subdivision cuts lanes into pieces, or to a greatest length") {
  const Site site = test::draw({"A-----B->C"});
  CHECK(subdivide(site.layout, 4, 0).layout.nodes.size() == 3 + 3 + 3);
  CHECK(subdivide(site.layout, 4, 0).layout.arcs.size() == 12);
  CHECK(subdivide(site.layout, 1, 2).layout.nodes.size() == 3 + 2 + 1);
  CHECK_THROWS_WITH(subdivide(site.layout, 1, 1e-7), ContainsSubstring("ten million"));
}
