#include "anchorsim/framework/verify/track_order.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "anchorsim/framework/verify/meeting.hpp"
#include "anchorsim/framework/verify/track_cutter.hpp"

namespace anchorsim::verifier {
namespace {

/// A follower with fewer seconds than this in hand can move only while its leader does.
constexpr double least_headway = 5e-4;

}  // namespace

TrackOrder::TrackOrder(const Tracks& tracks, TrackRules rules, double tolerance,
                       const std::vector<Disturbances::Closure>& closures)
    : rules_(std::move(rules)),
      figures_(rules_.fleet),
      tolerance_(std::min(tolerance, rules_.least_buffer() / 2)) {
  CutTracks cut = cut_tracks(tracks, rules_, figures_, closures);
  std::vector<std::pair<double, std::size_t>> by_slice;
  by_slice.reserve(cut.moves.size());
  for (const OrderedMove& move : cut.moves) {
    by_slice.emplace_back(std::floor(move.segment.start / cut.slice), by_slice.size());
  }
  std::sort(by_slice.begin(), by_slice.end());

  std::vector<std::size_t> position(by_slice.size());
  moves_.reserve(by_slice.size());
  for (std::size_t i = 0; i < by_slice.size(); ++i) {
    if (i == 0 || by_slice[i].first != by_slice[i - 1].first) slices_.emplace_back();
    slices_.back().end = i + 1;
    position[by_slice[i].second] = i;
    moves_.push_back(std::move(cut.moves[by_slice[i].second]));
  }
  for (const auto& [follower, leader, gap] : cut.zones) {
    std::ranges::upper_bound(slices_, position[follower], {}, &TimeSlice::end)
        ->precedences.push_back({position[follower], position[leader], gap});
  }
  assign_cells();
  link_slices();
}

/// Just inside what the verifier allows, so that a pair at exactly the buffer still has an order.
double TrackOrder::radius(const OrderedMove& one, const OrderedMove& other) const {
  const double kept =
      distance_kept(one.segment, other.segment, rules_.buffer_between(one.vehicle, other.vehicle));
  return kept - tolerance_ - 1e-7 * std::abs(kept - tolerance_);
}

std::optional<double> TrackOrder::gap(const OrderedMove& first, const OrderedMove& second) const {
  if (first.vehicle == second.vehicle || !first.segment.level_with(second.segment)) return {};
  const auto meeting = nearest_meeting(first.segment, second.segment, radius(first, second));
  return meeting ? std::optional(meeting->delay()) : std::nullopt;
}

void TrackOrder::assign_cells() {
  double longest = 0;
  for (const OrderedMove& move : moves_) {
    const Segment& drive = move.segment;
    longest = std::max(longest, std::hypot(drive.vx, drive.vy) * (drive.end - drive.start));
  }
  const double side = std::max(rules_.buffer, figures_.farthest()) + longest;
  std::map<std::pair<double, double>, std::uint32_t> cells;
  for (OrderedMove& move : moves_) {
    const double middle = (move.segment.start + move.segment.end) / 2;
    const std::pair key(std::floor(move.segment.x_at(middle) / side),
                        std::floor(move.segment.y_at(middle) / side));
    move.cell = cells.try_emplace(key, static_cast<std::uint32_t>(cells.size())).first->second;
  }
  neighbours_.resize(cells.size());
  for (const auto& [key, cell] : cells) {
    for (const int right : {-1, 0, 1}) {
      for (const int up : {-1, 0, 1}) {
        const auto found = cells.find({key.first + right, key.second + up});
        if (found != cells.end()) neighbours_[cell].push_back(found->second);
      }
    }
  }
}

void TrackOrder::link_slices() {
  std::vector<std::vector<std::size_t>> in_cell(neighbours_.size());
  std::size_t first = 0;
  for (TimeSlice& slice : slices_) {
    std::vector<TightPair> tight;
    for (std::size_t i = first; i < slice.end; ++i) {
      const OrderedMove& move = moves_[i];
      if (i > first && moves_[i - 1].vehicle == move.vehicle) {
        slice.precedences.push_back({i, i - 1, move.stand - move.busy});
      }
      for (const std::uint32_t cell : neighbours_[move.cell]) {
        for (const std::size_t other : in_cell[cell]) link(other, i, slice, tight);
      }
      in_cell[move.cell].push_back(i);
    }
    for (; first < slice.end; ++first) in_cell[moves_[first].cell].clear();
    if (!jam_) jam_ = find_ring(tight);
  }
}

void TrackOrder::link(std::size_t one, std::size_t other, TimeSlice& slice,
                      std::vector<TightPair>& tight) const {
  const OrderedMove& a = moves_[one];
  const OrderedMove& b = moves_[other];
  if (a.vehicle == b.vehicle || !a.segment.level_with(b.segment)) return;
  const auto meeting = nearest_meeting(a.segment, b.segment, radius(a, b));
  if (!meeting) return;
  const double gap = meeting->delay();
  const Precedence pair = gap >= 0 ? Precedence{other, one, gap} : Precedence{one, other, -gap};
  slice.precedences.push_back(pair);
  if (pair.gap < least_headway) tight.push_back({pair, std::max(meeting->one, meeting->other)});
}

/// Whether the follower is then within the buffer of where its leader was a moment before.
bool TrackOrder::is_tight_at(const Precedence& pair, double time) const {
  const Segment& follower = moves_[pair.follower].segment;
  const Segment& leader = moves_[pair.leader].segment;
  const double now = std::clamp(time, follower.start, follower.end);
  const double before = std::clamp(time - 2 * least_headway, leader.start, leader.end);
  return std::max(std::abs(now - time), std::abs(before - time)) < 4 * least_headway &&
         std::hypot(follower.x_at(now) - leader.x_at(before),
                    follower.y_at(now) - leader.y_at(before)) <
             rules_.buffer_between(moves_[pair.follower].vehicle, moves_[pair.leader].vehicle) -
                 tolerance_;
}

std::optional<Jam> TrackOrder::find_ring(std::vector<TightPair>& tight) const {
  const auto follower = [&](const TightPair& pair) {
    return moves_[pair.precedence.follower].vehicle;
  };
  std::ranges::stable_sort(tight, {}, follower);
  for (const TightPair& start : tight) {
    const VehicleId first = follower(start);
    std::map<VehicleId, VehicleId> awaited_by;
    for (std::vector open{first}; !open.empty() && !awaited_by.contains(first);) {
      const VehicleId vehicle = open.back();
      open.pop_back();
      for (auto pair = std::ranges::lower_bound(tight, vehicle, {}, follower);
           pair != tight.end() && follower(*pair) == vehicle; ++pair) {
        if (!is_tight_at(pair->precedence, start.time)) continue;
        const VehicleId leader = moves_[pair->precedence.leader].vehicle;
        if (awaited_by.emplace(leader, vehicle).second) open.push_back(leader);
      }
    }
    if (!awaited_by.contains(first)) continue;
    const Segment& at = moves_[start.precedence.follower].segment;
    Jam jam{{first}, start.time, at.x_at(start.time), at.y_at(start.time), at.from_level};
    for (VehicleId next = awaited_by[first]; next != first; next = awaited_by[next]) {
      jam.vehicles.push_back(next);
    }
    std::reverse(jam.vehicles.begin() + 1, jam.vehicles.end());
    return jam;
  }
  return std::nullopt;
}

}  // namespace anchorsim::verifier
