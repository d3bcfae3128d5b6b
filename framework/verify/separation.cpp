// In an interval of time a vehicle is "plain" if it has few segments there, and "busy" otherwise. A
// plain one fits a tight moving box, so the plain ones go into one tree, which is searched for
// pairs and by each busy vehicle. The busy ones are then compared in each half of the interval,
// where more of them are plain. So a vehicle that stands for weeks costs no more than one short
// move.
#include "anchorsim/framework/verify/separation.hpp"

#include <algorithm>
#include <cmath>

namespace anchorsim::verifier {
namespace {

constexpr std::size_t plain_segments = 12;
/// Boxes are loose where segments are long. After this many comparisons in vain for each box, it is
/// cheaper to try again with shorter ones.
constexpr std::size_t patience = 4;
constexpr int max_retries = 6;
/// Metres added to a box's reach, so that rounding never prunes a pair that matters.
constexpr double box_margin = 1e-5;

/// One vehicle as seen from another, which stands at the origin.
struct RelativeMotion {
  double x, y, vx, vy;

  double speed_squared() const { return vx * vx + vy * vy; }
  double squared_at(double time) const {
    return (x + vx * time) * (x + vx * time) + (y + vy * time) * (y + vy * time);
  }
  /// When it is nearest, if it were to go on for ever.
  double nearest_time() const {
    return speed_squared() > 0 ? -(x * vx + y * vy) / speed_squared() : 0;
  }

  /// Cuts the piece, which starts at time 0 of this motion, to when it is within `radius`.
  Encounter within(double radius, Encounter piece) const {
    const double start = piece.start;
    const double room = std::max(0.0, radius * radius - squared_at(nearest_time()));
    const double half = speed_squared() > 0 ? std::sqrt(room / speed_squared()) : 0;
    if (squared_at(piece.end - start) > radius * radius) {
      piece.end = std::clamp(start + nearest_time() + half, piece.time, piece.end);
    }
    if (squared_at(0) > radius * radius) {
      piece.start = std::clamp(start + nearest_time() - half, start, piece.time);
    }
    return piece;
  }
};

}  // namespace

SeparationCheck::Stretch SeparationCheck::Stretch::during(double start, double end) const {
  const auto first =
      std::partition_point(segments.begin(), segments.end(),
                           [&](const Segment& segment) { return segment.end <= start; });
  const auto last = std::partition_point(
      first, segments.end(), [&](const Segment& segment) { return segment.start < end; });
  return {vehicle, {first, last}};
}

/// The straight move between the two ends, widened by how far the segments stray from it.
Sweep SeparationCheck::Stretch::sweep(double start, double end, std::complex<double> turn) const {
  const auto turned = [&](const Segment& segment, double time) {
    const double x = segment.x_at(time);
    const double y = segment.y_at(time);
    return std::array{x * turn.real() - y * turn.imag(), x * turn.imag() + y * turn.real()};
  };
  const std::array first = turned(segments.front(), start);
  const std::array last = turned(segments.back(), end);
  const std::array ends{first[0], first[1], last[0], last[1]};
  const double vx = (last[0] - first[0]) / (end - start);
  const double vy = (last[1] - first[1]) / (end - start);
  std::array<double, 2> below{};
  std::array<double, 2> above{};
  Sweep box;
  for (const Segment& segment : segments) {
    box.levels |= level_bit(segment.from_level) | level_bit(segment.to_level);
    for (const double time : {std::max(segment.start, start), std::min(segment.end, end)}) {
      const std::array at = turned(segment, time);
      const double dx = at[0] - (first[0] + vx * (time - start));
      const double dy = at[1] - (first[1] + vy * (time - start));
      below = {std::min(below[0], dx), std::min(below[1], dy)};
      above = {std::max(above[0], dx), std::max(above[1], dy)};
    }
  }
  for (std::size_t k = 0; k < 4; ++k) {
    box.low[k] = ends[k] + below[k % 2];
    box.high[k] = ends[k] + above[k % 2];
  }
  return box;
}

SeparationCheck::SeparationCheck(std::size_t vehicles, const TrackRules& rules,
                                 const VerifyOptions& options)
    : segments_(vehicles), rules_(rules), options_(options) {
  if (options_.near_miss <= rules.least_buffer()) options_.near_miss = 0;
}

void SeparationCheck::scan(double start, double end) {
  std::vector<Stretch> stretches;
  for (std::size_t i = 0; i < segments_.size(); ++i) {
    const Stretch stretch = Stretch{id_at<VehicleId>(i), segments_[i]}.during(start, end);
    if (!stretch.segments.empty()) stretches.push_back(stretch);
  }
  align_boxes(stretches);
  divide(std::move(stretches), start, end, max_retries);
  too_close_.settle(end);
  near_.settle(end);
  update_reach();
  for (std::vector<Segment>& segments : segments_) {
    std::erase_if(segments, [&](const Segment& segment) { return segment.end <= end; });
    // Vehicles take turns at being busy: none may keep the room that it once needed.
    if (segments.capacity() > 4 * segments.size() + 128) segments.shrink_to_fit();
  }
}

std::optional<double> SeparationCheck::least() const {
  return std::isinf(least_) ? std::nullopt : std::optional(least_);
}

std::optional<double> SeparationCheck::least_margin() const {
  return std::isinf(least_margin_) ? std::nullopt : std::optional(least_margin_);
}

/// Boxes are tight round moves along their axes, and a site's aisles may lie at any angle. Taking
/// each heading four times over lets all four ways of a square grid vote for the same axes.
void SeparationCheck::align_boxes(std::span<const Stretch> stretches) {
  std::complex<double> votes;
  for (const Stretch& stretch : stretches) {
    const Segment& segment = stretch.segments[stretch.segments.size() / 2];
    const std::complex<double> move =
        std::complex(segment.vx, segment.vy) * (segment.end - segment.start);
    if (const double weight = std::norm(move); weight > 0) {
      votes += move * move * move * move / weight;
    }
  }
  if (std::isnormal(std::abs(votes))) turn_ = std::polar(1.0, -std::arg(votes) / 4);
}

void SeparationCheck::divide(std::vector<Stretch> stretches, double start, double end,
                             int retries) {
  if (stretches.size() < 2 || reach_ == 0) return;
  const auto first_busy = std::partition(stretches.begin(), stretches.end(), [](const Stretch& s) {
    return s.segments.size() <= plain_segments;
  });
  const std::span<const Stretch> plain(stretches.begin(), first_busy);
  const std::span<Stretch> busy(first_busy, stretches.end());

  if (!plain.empty()) {
    const double middle = (start + end) / 2;
    if (!compare_within(plain, start, end, retries > 0 && start < middle && middle < end)) {
      halve(stretches, start, middle, end, retries - 1);
      return;
    }
    for (const Stretch& stretch : busy) compare_across(stretch, plain, start, end);
  }
  if (busy.size() < 2) return;
  // At the median of their medians, half of them lose half of their segments on either side.
  const auto median = [](const Stretch& s) { return s.segments[s.segments.size() / 2].start; };
  std::nth_element(busy.begin(), busy.begin() + std::ssize(busy) / 2, busy.end(),
                   [&](const Stretch& a, const Stretch& b) { return median(a) < median(b); });
  halve(busy, start, median(busy[busy.size() / 2]), end, retries);
}

void SeparationCheck::halve(std::span<const Stretch> stretches, double start, double middle,
                            double end, int retries) {
  for (const auto& [from, to] : {std::pair(start, middle), std::pair(middle, end)}) {
    std::vector<Stretch> half;
    half.reserve(stretches.size());
    for (const Stretch& stretch : stretches) half.push_back(stretch.during(from, to));
    divide(std::move(half), from, to, retries);
  }
}

/// Leaves the plain vehicles in the tree. Returns false if it gave up.
bool SeparationCheck::compare_within(std::span<const Stretch> plain, double start, double end,
                                     bool may_give_up) {
  sweeps_.clear();
  for (const Stretch& stretch : plain) sweeps_.push_back(stretch.sweep(start, end, turn_));
  tree_.build(sweeps_);
  std::size_t in_vain = 0;
  return tree_.pairs(
      [&](const Sweep& a, const Sweep& b) {
        return reach_ > 0 && come_near(a, b, reach_ + box_margin);
      },
      [&](std::size_t a, std::size_t b) {
        if (!compare(plain[a], plain[b], start, end)) ++in_vain;
        return !may_give_up || in_vain <= patience * plain.size();
      });
}

void SeparationCheck::compare_across(const Stretch& busy, std::span<const Stretch> plain,
                                     double start, double end) {
  const auto search = [&](std::span<const Segment> segments) {
    const Stretch part{busy.vehicle, segments};
    const double from = std::max(start, segments.front().start);
    const double to = std::min(end, segments.back().end);
    const Sweep box = part.sweep(from, to, turn_);
    const double first = (from - start) / (end - start);
    const double last = (to - start) / (end - start);
    std::size_t in_vain = 0;
    return tree_.search(
        [&](const Sweep& other) {
          return come_near(box, other.between(first, last), reach_ + box_margin);
        },
        [&](std::size_t other) {
          if (!compare(part, plain[other].during(from, to), from, to)) ++in_vain;
          return segments.size() == 1 || in_vain <= patience;
        });
  };
  for (std::size_t at = 0; at < busy.segments.size(); at += plain_segments) {
    const auto segments =
        busy.segments.subspan(at, std::min(plain_segments, busy.segments.size() - at));
    if (search(segments)) continue;
    for (const Segment& segment : segments) search({&segment, 1});
  }
}

/// Returns whether the two come within reach.
bool SeparationCheck::compare(const Stretch& a, const Stretch& b, double start, double end) {
  bool met = false;
  const Segment* one = a.segments.data();
  const Segment* other = b.segments.data();
  while (start < end) {
    const double next = std::min({one->end, other->end, end});
    met |= compare(a.vehicle, *one, b.vehicle, *other, start, next);
    if (one->end == next) ++one;
    if (other->end == next) ++other;
    start = next;
  }
  return met;
}

bool SeparationCheck::compare(VehicleId one, const Segment& a, VehicleId other, const Segment& b,
                              double start, double end) {
  const RelativeMotion motion{a.x_at(start) - b.x_at(start), a.y_at(start) - b.y_at(start),
                              a.vx - b.vx, a.vy - b.vy};
  const double after = std::clamp(motion.nearest_time(), 0.0, end - start);
  const double squared = motion.squared_at(after);
  if (squared > (reach_ + box_margin) * (reach_ + box_margin)) return false;
  const std::optional<LevelId> level = a.level_with(b);
  if (!level) return false;

  const double distance = std::sqrt(squared);
  const double time = std::min(start + after, end);
  const Encounter piece{.first = std::min(one, other),
                        .second = std::max(one, other),
                        .start = start,
                        .end = end,
                        .time = time,
                        .distance = distance,
                        .x = (a.x_at(time) + b.x_at(time)) / 2,
                        .y = (a.y_at(time) + b.y_at(time)) / 2,
                        .level = *level,
                        .rows = {a.from_row, a.to_row, b.from_row, b.to_row}};
  if (a.figure != nullptr && b.figure != nullptr) {
    compare_figures(a, b, piece);
  } else {
    const double buffer = rules_.buffer_between(one, other);
    if (distance < buffer - options_.tolerance) too_close_.add(motion.within(buffer, piece));
    least_margin_ = std::min(least_margin_, distance - buffer);
  }
  if (distance < options_.near_miss - options_.tolerance) {
    near_.add(motion.within(options_.near_miss, piece));
  }
  least_ = std::min(least_, distance);
  update_reach();
  return true;
}

/// `piece` has their centres' nearest approach. That of an encounter is the gap between the
/// outlines.
void SeparationCheck::compare_figures(const Segment& a, const Segment& b, Encounter piece) {
  const double kept = a.figure->distance_from(*b.figure);
  const double limit = kept - options_.tolerance;
  const double wanted = std::max(kept + least_margin_, too_close_.full() ? -HUGE_VAL : limit);
  if (piece.distance - a.figure->reach - b.figure->reach >= wanted) return;
  const std::optional<Approach> approach =
      finder_.nearest(a, b, piece.start, piece.end, wanted, std::min(limit, wanted));
  if (!approach) return;
  least_margin_ = std::min(least_margin_, approach->gap - kept);
  if (approach->gap >= limit) return;
  piece.time = approach->time;
  piece.distance = approach->gap - a.figure->radius - b.figure->radius;
  piece.clearance = std::max(a.figure->clearance, b.figure->clearance);
  piece.x = (a.x_at(piece.time) + b.x_at(piece.time)) / 2;
  piece.y = (a.y_at(piece.time) + b.y_at(piece.time)) / 2;
  piece.start = finder_.edge(a, b, piece.time, piece.start, kept);
  piece.end = finder_.edge(a, b, piece.time, piece.end, kept);
  too_close_.add(piece);
}

void SeparationCheck::update_reach() {
  // With one buffer for all, the pair with the least margin is the nearest.
  const bool are_alike =
      rules_.mixed.empty() && (rules_.fleet == nullptr || !rules_.fleet->footprint);
  const double for_margin = are_alike ? 0 : rules_.buffer + least_margin_;
  reach_ = std::max({least_, for_margin, too_close_.full() ? 0 : rules_.buffer,
                     near_.full() ? 0 : options_.near_miss});
}

}  // namespace anchorsim::verifier
