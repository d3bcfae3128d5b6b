// The limits against exact speed profiles on random courses: none that is legal is blamed, however
// it is logged, and one that breaks a limit is.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "anchorsim/models/course.hpp"
#include "anchorsim/models/random.hpp"
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"

namespace anchorsim::test {
namespace {

/// One chain of lanes, and the fastest drive along it.
class Course {
 public:
  explicit Course(std::uint64_t seed) : random_(seed, "course") {
    fleet.speed = between(0.5, 3);
    fleet.acceleration = between(0.2, 2);
    if (chance(0.5)) fleet.deceleration = between(0.2, 2);
    if (fleet.deceleration && chance(0.3)) fleet.acceleration.reset();
    if (chance(0.8)) fleet.turn_speed = between(20, 90);
    fleet.corner_angle = between(5, 40);
    fleet.reverse = chance(0.3);
    site.layout.nodes.push_back({"0", between(-100, 100), between(-100, 100)});
    for (std::size_t lanes = 2 + random_.below(6); lanes > 0; --lanes) add_lane();
    site.anchors = {id_at<NodeId>(site.layout.nodes.size() - 1)};
  }

  Site site;
  Fleet fleet;

  bool has_turn() const {
    return std::ranges::any_of(pieces_, [&](const Piece& p) { return turn_time(fleet, p) > 0; });
  }
  bool has_corner() const {
    return std::ranges::any_of(pieces_,
                               [&](const Piece& p) { return p.bend > fleet.corner_angle; });
  }

  /// The exact motion of a vehicle with the limits of `driver`, at least each `interval` seconds.
  Track drive(const Fleet& driver, double interval) const {
    const double up = driver.acceleration.value_or(1e12);
    const double down = driver.deceleration.value_or(up);
    const std::size_t count = pieces_.size();
    std::vector<double> speed(count + 1);
    for (std::size_t i = 1; i < count; ++i) {
      const bool stops = pieces_[i].bend > driver.corner_angle || pieces_[i].wait > 0;
      const double reach = std::sqrt(speed[i - 1] * speed[i - 1] + 2 * up * pieces_[i - 1].length);
      speed[i] = stops ? 0 : std::min({reach, pieces_[i - 1].limit, pieces_[i].limit});
    }
    for (std::size_t i = count; i-- > 0;) {
      speed[i] =
          std::min(speed[i], std::sqrt(speed[i + 1] * speed[i + 1] + 2 * down * pieces_[i].length));
    }

    Track track{{0, pieces_[0].from.x, pieces_[0].from.y, {}, NodeId{0}}};
    for (std::size_t i = 0; i < count; ++i) {
      const Piece& piece = pieces_[i];
      if (const double stand = turn_time(driver, piece) + piece.wait; stand > 0) {
        track.push_back(track.back());
        track.back().time += stand;
      }
      const double first = speed[i];
      const double last = speed[i + 1];
      const double peak = std::min(
          piece.limit, std::sqrt((2 * piece.length + first * first / up + last * last / down) /
                                 (1 / up + 1 / down)));
      const double cruise = piece.length - (peak * peak - first * first) / (2 * up) -
                            (peak * peak - last * last) / (2 * down);
      double metres = 0;
      const auto phase = [&](double from, double to, double seconds) {
        if (seconds < 1e-9) return;
        // A chord of t seconds is at most a t² / 8 from the motion.
        const double longest = std::sqrt(8 * 0.01 * seconds / std::max(1e-12, std::abs(to - from)));
        const int parts = static_cast<int>(std::ceil(seconds / std::min(interval, longest)));
        for (int part = 0; part < parts; ++part) {
          metres += (from + (to - from) * (part + 0.5) / parts) * seconds / parts;
          const double share = metres / piece.length;
          track.push_back({track.back().time + seconds / parts,
                           piece.from.x + (piece.to.x - piece.from.x) * share,
                           piece.from.y + (piece.to.y - piece.from.y) * share});
        }
      };
      phase(first, peak, (peak - first) / up);
      phase(peak, peak, cruise / peak);
      phase(peak, last, (peak - last) / down);
      track.back() = {track.back().time, piece.to.x, piece.to.y, {}, piece.end};
    }
    return track;
  }

  /// Each time from one point to the next is up to 1 ms short or 2 ms long, and none is too fast.
  Verdict check_as_run(const Track& track) {
    const std::size_t bias = random_.below(3);
    TimePath path;
    Time time;
    std::size_t piece = 0;
    for (std::size_t i = 0; i < track.size(); ++i) {
      const TrackPoint& point = track[i];
      if (i > 0) {
        const TrackPoint& last = track[i - 1];
        const double ticks = (point.time - last.time) * 1000;
        const double chord = std::hypot(point.x - last.x, point.y - last.y);
        const Piece& on = pieces_[std::min(piece, pieces_.size() - 1)];
        const double least = chord * on.length / distance_between(on.from, on.to) / on.limit * 1000;
        const bool early = bias == 0 || (bias == 1 && chance(0.5));
        time += Time(std::llround(std::max(std::ceil(least - 1e-7),
                                           early ? std::ceil(ticks - 1) : std::floor(ticks + 2))));
        if (point.x == on.to.x && point.y == on.to.y) ++piece;
      }
      path.push_back({time, point.x, point.y, {}, point.node});
    }
    logged_.clear();
    for (const Waypoint& waypoint : path) logged_.push_back(track_point(waypoint));
    return verify(site, fleet, {}, {path});
  }
  const Track& logged() const { return logged_; }

  Verdict check_as_table(Track track) const {
    return check_tracks(
        {std::move(track)},
        {.buffer = 1, .speed = fleet.speed, .layout = &site.layout, .fleet = &fleet});
  }

 private:
  struct Piece {
    Arc::Point from;
    Arc::Point to;
    double length = 0;
    double limit = 0;
    double bend = 0;  ///< At its start, if that is a node.
    double wait = 0;  ///< Likewise.
    std::optional<NodeId> end;
  };

  double between(double low, double high) { return low + (high - low) * random_.uniform(); }
  bool chance(double share) { return random_.uniform() < share; }

  static double turn_time(const Fleet& driver, const Piece& piece) {
    const double angle = driver.reverse ? std::min(piece.bend, 180 - piece.bend) : piece.bend;
    return driver.turn_speed && angle > driver.corner_angle ? angle / *driver.turn_speed : 0;
  }

  void add_lane() {
    Layout& layout = site.layout;
    const std::size_t first = pieces_.size();
    const double bend = first == 0 || chance(0.3) ? 0 : between(0, chance(0.5) ? 45 : 170);
    const double stretch = chance(0.3) ? between(1, 2) : 1;
    const double limit = chance(0.3) ? between(0.3, 1) * fleet.speed : fleet.speed;
    Arc arc{id_at<NodeId>(layout.nodes.size() - 1), id_at<NodeId>(layout.nodes.size())};
    Arc::Point here{layout.nodes.back().x, layout.nodes.back().y};
    heading_ += chance(0.5) ? bend : -bend;
    for (std::size_t left = chance(0.4) ? 2 + random_.below(5) : 1; left > 0; --left) {
      const double drawn = first == 0    ? between(2, 8)
                           : chance(0.3) ? between(0.02, 0.3)
                                         : between(0.3, 6);
      const double radians = heading_ * std::numbers::pi / 180;
      const Arc::Point next{here.x + drawn * std::cos(radians), here.y + drawn * std::sin(radians)};
      pieces_.push_back({here, next, drawn * stretch, limit});
      arc.length += drawn * stretch;
      here = next;
      if (left == 1) break;
      arc.via.push_back(here);
      heading_ += between(-50, 50);
    }
    if (chance(0.5)) {
      arc.max_speed = limit;
    } else {
      arc.min_time = Time::from_seconds(arc.length / limit);
      for (Piece& piece : std::span(pieces_).subspan(first)) {
        piece.limit = arc.length / arc.min_time.seconds();
      }
    }
    pieces_[first].bend = bend;
    pieces_[first].wait = first > 0 && bend == 0 && chance(0.3) ? between(0.001, 3) : 0;
    layout.nodes.back().no_wait = pieces_[first].wait == 0;
    pieces_.back().end = arc.to;
    layout.nodes.push_back({std::to_string(layout.nodes.size()), here.x, here.y});
    layout.arcs.push_back(arc);
  }

  Random random_;
  double heading_ = 0;
  std::vector<Piece> pieces_;
  Track logged_;
};

Track only_nodes(Track track) {
  std::erase_if(track, [](const TrackPoint& point) { return !point.node; });
  return track;
}

/// A row for each arrival, so that the turns lie hidden in the moves.
Track only_arrivals(Track track) {
  track = only_nodes(std::move(track));
  const auto same = [](const TrackPoint& a, const TrackPoint& b) { return a.node == b.node; };
  track.erase(std::unique(track.begin(), track.end(), same), track.end());
  return track;
}

/// Places to a millimetre, with no node named.
Track rounded_places(Track track) {
  for (TrackPoint& p : track)
    p = {p.time, std::round(p.x * 1000) / 1000, std::round(p.y * 1000) / 1000};
  return track;
}

std::string limit_faults(Verdict verdict) {
  std::erase_if(verdict.violations, [](const Violation& violation) {
    return violation.kind < ViolationKind::acceleration;
  });
  return describe(verdict.violations);
}

}  // namespace

TEST_CASE("no legal profile is blamed, however it is logged") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Course course(seed);
    Fleet driver = course.fleet;
    if (seed % 3 == 0 && driver.acceleration) driver.acceleration = *driver.acceleration * 0.7;
    const Track exact = course.drive(driver, seed % 100 == 0 ? 0.002 : seed % 5 == 0 ? 0.05 : 100);
    CHECK_THAT(describe(course.check_as_run(exact).violations), Catch::Equals(""));
    CHECK_THAT(describe(course.check_as_table(course.logged()).violations), Catch::Equals(""));
    CHECK_THAT(describe(course.check_as_table(only_nodes(exact)).violations), Catch::Equals(""));
    CHECK_THAT(describe(course.check_as_table(only_arrivals(exact)).violations), Catch::Equals(""));
    CHECK_THAT(limit_faults(course.check_as_table(rounded_places(exact))), Catch::Equals(""));
  }
}

TEST_CASE("a profile that breaks a limit is blamed") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Course course(seed);
    const Fleet& fleet = course.fleet;
    const auto blamed = [&](Fleet driver, auto spoil, const char* kind) {
      driver.deceleration = driver.deceleration ? driver.deceleration : driver.acceleration;
      spoil(driver);
      const Verdict verdict = course.check_as_run(course.drive(driver, 100));
      return kinds_of(verdict).find(kind) != std::string::npos;
    };
    if (fleet.acceleration) {
      CHECK(blamed(
          fleet, [](Fleet& f) { *f.acceleration *= 1.2; }, "acceleration"));
    }
    CHECK(blamed(
              fleet, [](Fleet& f) { *f.deceleration *= 1.2; }, "acceleration") +
              blamed(
                  fleet, [](Fleet& f) { *f.deceleration *= 1.2; }, "turn") >
          0);
    CHECK(blamed(
        fleet, [](Fleet& f) { f = {.speed = f.speed, .corner_angle = 180}; }, "acceleration"));
    if (course.has_corner())
      CHECK(blamed(
          fleet, [](Fleet& f) { f.corner_angle = 180; }, "turn"));
    if (course.has_turn())
      CHECK(blamed(
          fleet, [](Fleet& f) { *f.turn_speed /= 0.95; }, "turn"));
  }
}

}  // namespace anchorsim::test
