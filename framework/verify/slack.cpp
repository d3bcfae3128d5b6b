#include "anchorsim/framework/verify/slack.hpp"

#include <algorithm>
#include <cmath>

#include "anchorsim/framework/verify/meeting.hpp"
#include "anchorsim/framework/verify/sweep_tree.hpp"

namespace anchorsim::verifier {
namespace {

constexpr std::size_t leaf_segments = 8;
constexpr std::size_t start_key = 4;
constexpr std::size_t end_key = 5;
constexpr std::size_t level_key = 6;

}  // namespace

SlackSearch::SlackSearch(const TrackRules& rules, double tolerance)
    : rules_(rules),
      tolerance_(tolerance),
      harm_(harm_of(rules.buffer)),
      radius_(radius_of(rules.buffer)) {}

double SlackSearch::harm_of(double buffer) const { return std::nextafter(buffer - tolerance_, 0); }

// The usual tolerance is there only for rounding, and should not show in the result.
double SlackSearch::radius_of(double buffer) const {
  return buffer - std::max(0.0, tolerance_ - VerifyOptions().tolerance);
}

void SlackSearch::add(VehicleId vehicle, const Segment& segment) {
  if (least_ == 0) return;
  items_.push_back({segment, vehicle});
  if (segment.vx == 0 && segment.vy == 0) return;
  metres_ += std::hypot(segment.vx, segment.vy) * (segment.end - segment.start);
  seconds_ += segment.end - segment.start;
}

void SlackSearch::scan(double now) {
  // The segments that are kept are searched again, so wait for as many new ones.
  if (items_.size() < 2 * kept_) return;
  search();
  std::erase_if(items_, [&](const Item& item) { return item.segment.end + least_ < now; });
  kept_ = items_.size();
}

std::optional<Slack> SlackSearch::finish() {
  search();
  return slack_;
}

SlackSearch::Key SlackSearch::key_of(const Segment& segment) {
  return {segment.x,
          segment.y,
          segment.x_at(segment.end),
          segment.y_at(segment.end),
          segment.start,
          segment.end,
          static_cast<double>(index_of(segment.from_level))};
}

/// The metres that part two segments as well as a second does. The more slack, the less time helps.
double SlackSearch::time_weight() const {
  const double crossing = metres_ > 0 ? radius_ * seconds_ / metres_ : 1;
  return radius_ / (std::min(least_, TrackPoint::limit) + crossing);
}

void SlackSearch::search() {
  if (items_.empty()) return;
  do {
    weight_ = time_weight();
    branches_.clear();
    grow(0, items_.size());
  } while (!join(0, 0));
}

void SlackSearch::grow(std::size_t first, std::size_t last) {
  const Key some = key_of(items_[first].segment);
  Branch branch{some, some, 0, first, last, 0, items_[first].vehicle};
  for (std::size_t i = first; i < last; ++i) {
    const Segment& segment = items_[i].segment;
    const Key key = key_of(segment);
    for (std::size_t k = 0; k < key.size(); ++k) {
      branch.low[k] = std::min(branch.low[k], key[k]);
      branch.high[k] = std::max(branch.high[k], key[k]);
    }
    branch.levels |= level_bit(segment.from_level) | level_bit(segment.to_level);
    if (branch.only != items_[i].vehicle) branch.only.reset();
  }
  const std::size_t at = branches_.size();
  branches_.push_back(branch);
  if (last - first <= leaf_segments) return;

  const auto width = [&](std::size_t k) {
    const double span = branch.high[k] - branch.low[k];
    if (k == level_key) return span * TrackPoint::limit;
    return k < start_key ? span : span * weight_;
  };
  std::size_t widest = 0;
  for (std::size_t k = 1; k < some.size(); ++k) {
    if (width(k) > width(widest)) widest = k;
  }
  // Halving the range, and not the count, keeps together the many segments that share a lane, and
  // sets the endless waits apart at once. Each cut halves one width, which bounds the depth.
  const double cut = branch.low[widest] / 2 + branch.high[widest] / 2;
  const auto below = [&](const Item& item) { return key_of(item.segment)[widest] < cut; };
  auto middle = static_cast<std::size_t>(
      std::partition(items_.begin() + first, items_.begin() + last, below) - items_.begin());
  if (middle == first || middle == last) middle = (first + last) / 2;
  grow(first, middle);
  branches_[at].second = branches_.size();
  grow(middle, last);
}

/// Compares each segment of one branch with each of the other, which may be the same. Gives up, and
/// returns false, once the slack has shrunk so much that the branches should be cut anew.
bool SlackSearch::join(std::size_t one, std::size_t other) {
  const Branch& a = branches_[one];
  const Branch& b = branches_[other];
  if (!may_meet(a, b)) return true;
  if (a.second == 0 && b.second == 0) {
    for (std::size_t i = a.first; i < a.last; ++i) {
      for (std::size_t j = one == other ? i + 1 : b.first; j < b.last; ++j) {
        compare(items_[i], items_[j]);
      }
    }
    return time_weight() <= 8 * weight_;
  }
  if (one == other) {
    return join(one + 1, one + 1) && join(a.second, a.second) && join(one + 1, a.second);
  }
  if (a.second == 0 || (b.second != 0 && b.last - b.first > a.last - a.first)) {
    return join(one, other + 1) && join(one, b.second);
  }
  return join(one + 1, other) && join(a.second, other);
}

bool SlackSearch::may_meet(const Branch& one, const Branch& other) const {
  if ((one.only && one.only == other.only) || (one.levels & other.levels) == 0) return false;
  const double apart = std::max(
      {0.0, one.low[start_key] - other.high[end_key], other.low[start_key] - one.high[end_key]});
  if (apart >= least_) return false;
  const auto gap = [&](std::size_t axis) {
    const auto beyond = [&](const Branch& a, const Branch& b) {
      return std::min(a.low[axis], a.low[axis + 2]) - std::max(b.high[axis], b.high[axis + 2]);
    };
    return std::max({0.0, beyond(one, other), beyond(other, one)});
  };
  if (gap(0) * gap(0) + gap(1) * gap(1) >= harm_ * harm_) return false;

  // Boxes are loose round slanting lanes. But every segment of a branch lies near its middle one.
  double reach = harm_;
  const auto middle = [&](const Branch& branch) {
    const auto mean = [&](std::size_t k) { return (branch.low[k] + branch.high[k]) / 2; };
    const auto half = [&](std::size_t k) { return (branch.high[k] - branch.low[k]) / 2; };
    reach += std::sqrt(
        std::max(half(0) * half(0) + half(1) * half(1), half(2) * half(2) + half(3) * half(3)));
    return Segment::between({0, mean(0), mean(1)}, {1, mean(2), mean(3)});
  };
  const Segment a = middle(one);
  const Segment b = middle(other);
  return nearest_meeting(a, b, reach).has_value();
}

void SlackSearch::compare(const Item& one, const Item& other) {
  const Segment& a = one.segment;
  const Segment& b = other.segment;
  if (one.vehicle == other.vehicle || std::max({0.0, a.start - b.end, b.start - a.end}) >= least_) {
    return;
  }
  const std::optional<LevelId> level = a.level_with(b);
  if (!level) return;
  const double buffer = distance_kept(a, b, rules_.buffer_between(one.vehicle, other.vehicle));
  const std::optional<Meeting> meeting = nearest_meeting(a, b, radius_of(buffer));
  if (!meeting || std::abs(meeting->delay()) >= least_) return;
  const std::optional<Meeting> harm = nearest_meeting(a, b, harm_of(buffer));
  if (!harm) return;
  least_ = std::abs(meeting->delay());
  const bool first_is_late = harm->delay() >= 0;
  slack_ = {.seconds = least_,
            .vehicle = first_is_late ? one.vehicle : other.vehicle,
            .meets = first_is_late ? other.vehicle : one.vehicle,
            .time = std::max(meeting->one, meeting->other),
            .x = (a.x_at(meeting->one) + b.x_at(meeting->other)) / 2,
            .y = (a.y_at(meeting->one) + b.y_at(meeting->other)) / 2,
            .level = *level};
}

}  // namespace anchorsim::verifier
