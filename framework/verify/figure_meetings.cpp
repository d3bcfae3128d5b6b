// With their headings fixed, the pairs of moments at which two figures are within a distance form a
// convex region. It starts as the rectangle of their times. At its corner with the least or the
// greatest delay, either the figures meet, or the direction that parts them cuts that corner off.
#include "anchorsim/framework/verify/figure_meetings.hpp"

#include <algorithm>
#include <numeric>

namespace anchorsim::verifier {
namespace {

using Extremes = std::optional<std::array<Meeting, 2>>;

class MeetingSearch {
 public:
  MeetingSearch(double radius, double degrees) : radius_(radius), degrees_(degrees) {}

  /// Halves the turns until they are small, as long as they could widen the extremes.
  void search(const Segment& one, const Segment& other) {
    const double turn = std::abs(one.spin * (one.end - one.start));
    const double other_turn = std::abs(other.spin * (other.end - other.start));
    const bool is_fine = std::max(turn, other_turn) <= degrees_;
    const double stray =
        radians_of(one.figure->reach * turn + other.figure->reach * other_turn) / 2;
    const Extremes part = with_fixed_headings(one, other, radius_ + (is_fine ? 0 : stray));
    if (!part) return;
    const bool is_less = !found_ || part->front().delay() < found_->front().delay();
    const bool is_more = !found_ || part->back().delay() > found_->back().delay();
    if (!is_less && !is_more) return;
    if (is_fine) {
      found_ = {is_less ? part->front() : found_->front(), is_more ? part->back() : found_->back()};
      return;
    }
    const Segment& turning = turn > other_turn ? one : other;
    const double middle = std::midpoint(turning.start, turning.end);
    if (middle <= turning.start || middle >= turning.end) return;
    for (const Segment& half :
         {turning.during(turning.start, middle), turning.during(middle, turning.end)})
      turn > other_turn ? search(half, other) : search(one, half);
  }

  const Extremes& found() const { return found_; }

 private:
  Extremes with_fixed_headings(const Segment& one, const Segment& other, double radius) {
    constexpr int most_cuts = 64;
    constexpr double noise = 1e-9;
    region_ = {{one.start, other.start},
               {one.end, other.start},
               {one.end, other.end},
               {one.start, other.end}};
    const auto offset = [&](Meeting at) {
      return Corner(other.x_at(at.other) - one.x_at(at.one),
                    other.y_at(at.other) - one.y_at(at.one));
    };
    one.figure->place(0, one.heading_at(std::midpoint(one.start, one.end)), first_);
    std::array<Meeting, 2> extremes;
    for (const std::size_t side : {0, 1}) {
      for (int cuts = 0;; ++cuts) {
        const auto [least, most] = std::ranges::minmax(region_, {}, &Meeting::delay);
        const Meeting corner = extremes[side] = side == 0 ? least : most;
        other.figure->place(offset(corner), other.heading_at(std::midpoint(other.start, other.end)),
                            second_);
        const Gap gap = gap_between(first_, second_);
        if (gap.metres <= radius + noise || cuts == most_cuts) break;
        cut([&](Meeting at) {
          return gap.metres - radius + dot(gap.direction, offset(at) - offset(corner));
        });
        if (region_.empty()) return std::nullopt;
      }
    }
    return extremes;
  }

  /// Keeps the part of the region where `excess` is not above 0.
  template <class Excess>
  void cut(const Excess& excess) {
    kept_.clear();
    for (std::size_t i = 0; i < region_.size(); ++i) {
      const Meeting from = region_[i];
      const Meeting to = region_[(i + 1) % region_.size()];
      const double here = excess(from);
      const double there = excess(to);
      if (here <= 0) kept_.push_back(from);
      if ((here <= 0) == (there <= 0)) continue;
      const double share = here / (here - there);
      kept_.push_back({std::lerp(from.one, to.one, share), std::lerp(from.other, to.other, share)});
    }
    region_.swap(kept_);
  }

  double radius_;
  double degrees_;
  Extremes found_;
  std::vector<Meeting> region_;
  std::vector<Meeting> kept_;
  std::vector<Corner> first_;
  std::vector<Corner> second_;
};

}  // namespace

Extremes meetings_of_figures(const Segment& one, const Segment& other, double radius,
                             double degrees) {
  const auto centre_of = [](Segment segment) {
    segment.figure = nullptr;
    return segment;
  };
  if (!extreme_meetings(centre_of(one), centre_of(other),
                        radius + one.figure->reach + other.figure->reach))
    return std::nullopt;
  MeetingSearch search(radius, degrees);
  search.search(one, other);
  return search.found();
}

}  // namespace anchorsim::verifier
