#include "anchorsim/framework/explain/blocks.hpp"

#include <cmath>
#include <utility>

#include "anchorsim/framework/verify/meeting.hpp"

namespace anchorsim::explain {
namespace {

/// In seconds. These cover the rounding of a log, and the length of a guarded vehicle's commands.
constexpr double timed_headway = 0.25;
constexpr double guarded_headway = 1.25;
/// A shorter gap in the traffic is no chance to go.
constexpr double least_gap = 1;
/// The first in the queue behind a stopped vehicle waits at a node, up to this many metres away.
constexpr double lane_behind_a_stop = 12;
/// Lanes are often exactly a buffer apart, and vehicles on them are not in each other's way.
constexpr double share_of_buffer = 0.999;

Time nearest_time(double seconds) { return Time(std::llround(seconds * Time::ticks_per_second)); }

double floors_between(LevelId a, LevelId b) {
  return std::abs(static_cast<double>(index_of(a)) - static_cast<double>(index_of(b)));
}

/// The least and the greatest delay at which two segments conflict. A turn takes all that it sweeps
/// for the whole of its time, so it is compared as if it took none.
std::optional<std::pair<double, double>> delays_with_turns(verifier::Segment own,
                                                           verifier::Segment other, double radius) {
  constexpr double step_of_a_turn = 12;  // Degrees.
  constexpr double moment = 1e-3;
  const auto hasten = [](verifier::Segment& turn) {
    if (turn.spin == 0) return 0.0;
    const double seconds = std::exchange(turn.end, turn.start + moment) - turn.start;
    turn.spin *= seconds / moment;
    return seconds;
  };
  const double own_seconds = hasten(own);
  const double other_seconds = hasten(other);
  const double stray =
      radians_of(step_of_a_turn / 4) * std::max(own.figure->reach, other.figure->reach);
  const auto meetings = verifier::extreme_meetings(own, other, radius + stray, step_of_a_turn);
  if (!meetings) return std::nullopt;
  return std::pair(meetings->front().delay() - own_seconds,
                   meetings->back().delay() + other_seconds);
}

}  // namespace

BlockFinder::BlockFinder(const Subject& subject) : subject_(subject) {
  // A vehicle needs the room to brake, which at top speed is v/2b seconds ahead of it.
  for (const Fleet& each : subject.fleet.all_classes()) {
    const auto braking = each.deceleration ? each.deceleration : each.acceleration;
    if (braking && each.count > 0) headway_ = std::max(headway_, each.speed / (2 * *braking));
  }
  headway_ += subject.guarded ? guarded_headway : timed_headway;
  const Layout& layout = subject.layout;
  for (const Arc& arc : layout.arcs) {
    if (layout[arc.from].level == layout[arc.to].level) continue;
    longest_cabin_trip_ =
        std::max(longest_cabin_trip_,
                 arc.min_time.seconds() * static_cast<double>(layout.levels.size() - 1));
  }
}

/// The delays are those of the own stretch at which the two would conflict.
void BlockFinder::add_block(double least_delay, double most_delay, const Stretch& own,
                            const Stretch* other) {
  const Block block{std::max(start_, end_ + least_delay - headway_),
                    std::min(end_, end_ + most_delay + headway_), &own, other};
  if (block.start >= block.end) return;
  blocks_.push_back(block);
  for (std::size_t i = 0, count = free_.size(); i < count; ++i) {
    const auto [from, until] = free_[i];
    if (until <= block.start || from >= block.end) continue;
    free_[i].second = block.start;
    if (block.end < until) free_.emplace_back(block.end, until);
  }
  std::erase_if(free_, [](const auto& gap) { return gap.first >= gap.second; });
}

void BlockFinder::find_blocks(const Stretch& own, const TrafficIndex& traffic) {
  const verifier::Segment& line = own.segment;
  if (own.takes == Stretch::Takes::nothing) {
    const Disturbances::Closure& closure = subject_.closures[own.number];
    // A guarded vehicle is not even cleared for the way up to a lane that it cannot stop short of.
    return add_block(closure.at.seconds() - line.start,
                     (closure.at + closure.duration).seconds() - line.start + headway_, own,
                     nullptr);
  }
  const double margin = own.takes == Stretch::Takes::lift ? longest_margin() : headway_;
  const double own_buffer = subject_.fleet.of(own.vehicle).buffer;
  traffic.each_near(
      own, line.start - (end_ - start_) - margin, std::min(line.end, way_end_) + margin,
      [&](const Stretch& other) {
        const verifier::Segment& theirs = other.segment;
        if (other.vehicle == own.vehicle) return;
        if (own.takes != Stretch::Takes::floor) {
          const double per_floor =
              own.takes == Stretch::Takes::lift
                  ? (line.end - line.start) /
                        std::max(1.0, floors_between(line.from_level, line.to_level))
                  : 0;
          return add_block(theirs.start - line.end -
                               per_floor * floors_between(line.to_level, theirs.from_level),
                           theirs.end - line.start +
                               per_floor * floors_between(theirs.to_level, line.from_level),
                           own, &other);
        }
        const auto could_block = [&](const auto& gap) {
          return gap.first < end_ + theirs.end - line.start + headway_ &&
                 gap.second > end_ + theirs.start - line.end - headway_;
        };
        if (!line.level_with(theirs) ||
            (other.occupation != Occupation::stopped && std::ranges::none_of(free_, could_block)))
          return;
        const double buffer = (own_buffer + subject_.fleet.of(other.vehicle).buffer) / 2;
        const double radius =
            verifier::distance_kept(line, theirs, buffer) - (1 - share_of_buffer) * buffer;
        if (line.spin == 0 && theirs.spin == 0) {
          if (const auto meetings = verifier::extreme_meetings(line, theirs, radius))
            add_block(meetings->front().delay(), meetings->back().delay(), own, &other);
        } else if (const auto delays = delays_with_turns(line, theirs, radius)) {
          add_block(delays->first, delays->second, own, &other);
        }
      });
}

/// A vehicle that waits behind a stopped one may give up in the end, and go another way. The log
/// then has no sign of the way that it waited for, but for the stop close by.
void BlockFinder::find_stops_nearby(const Stretch& stand, const TrafficIndex& traffic) {
  const verifier::Segment& here = stand.segment;
  const double reach = lane_behind_a_stop + subject_.fleet.buffer;
  const Stretch square{{0, 1, here.x - reach, here.y - reach, 2 * reach, 2 * reach}};
  traffic.each_near(square, start_, end_, [&](const Stretch& other) {
    const verifier::Segment& there = other.segment;
    if (other.occupation != Occupation::stopped || !here.level_with(there) ||
        std::hypot(there.x - here.x, there.y - here.y) > reach)
      return;
    for (const auto& [from, until] : free_) {
      const Block block{std::max(from, there.start), std::min(until, there.end), &stand, &other};
      if (block.start < block.end) blocks_.push_back(block);
    }
  });
}

BlockedPart BlockFinder::part_for(const Block& block, Hold hold) const {
  const verifier::Segment& line = (block.other != nullptr ? block.other : block.own)->segment;
  // The moment at which it would have got there, had it left in the middle of this part.
  const double arrival = block.own->segment.start - end_ + (hold.start + hold.end).seconds() / 2;
  Obstacle& head = hold.head.emplace(Obstacle{
      line.x, line.y, line.from_level, nearest_time(std::clamp(arrival, line.start, line.end))});
  if (block.other == nullptr) {
    hold.cause = Cause::closure;
    head.closure = block.own->number;
    return {hold};
  }
  const Stretch& other = *block.other;
  hold.blocker = head.vehicle = other.vehicle;
  head.station = other.station;
  hold.cause = Cause::traffic;
  if (other.occupation == Occupation::handling) hold.cause = Cause::station;
  if (other.occupation == Occupation::stopped) hold.cause = Cause::stop;
  if (other.takes == Stretch::Takes::lift || line.from_level != line.to_level)
    hold.cause = Cause::lift;
  return {hold, other.occupation == Occupation::held};
}

void BlockFinder::split(VehicleId vehicle, const OpenHold& hold, const Trail& trail,
                        const TrafficIndex& traffic, std::vector<BlockedPart>& parts) {
  start_ = hold.start.seconds();
  end_ = hold.end.seconds();
  blocks_.clear();
  free_.assign(1, {start_, end_});
  way_end_ = hold.way_end.value_or(hold.end).seconds();
  const auto start_of = [](const Stretch& stretch) { return stretch.segment.start; };
  for (const std::deque<Stretch>* stretches : {&trail.others, &trail.floor}) {
    // What is nearest on the way counts, so the search ends once there is a block for each moment.
    for (auto own = std::ranges::lower_bound(*stretches, end_, {}, start_of);
         own != stretches->end() && own->segment.start < way_end_ && !free_.empty(); ++own) {
      find_blocks(*own, traffic);
    }
  }
  const auto stand = std::ranges::lower_bound(trail.floor, start_, {}, start_of);
  if (subject_.guarded && !free_.empty() && stand != trail.floor.end())
    find_stops_nearby(*stand, traffic);

  Time done = hold.start;
  const auto next_part = [&](Time end) { return Hold{vehicle, std::exchange(done, end), end}; };
  const auto add = [&](BlockedPart part) {
    part.follows_on = part.hold.start > hold.start;
    if (part.hold.end > part.hold.start) parts.push_back(part);
  };
  const auto add_free_time = [&](Time end) {
    Hold unknown = next_part(std::clamp(hold.way_known_from, done, end));
    unknown.cause = Cause::traffic;
    add({unknown});
    add({next_part(end)});
  };
  // At each moment, the cause is a stop or a closure, or else the block that goes on for longest.
  const auto is_disturbance = [](const Block& block) {
    return block.other == nullptr || block.other->occupation == Occupation::stopped;
  };
  const auto weight = [&](const Block& block) {
    return std::pair(is_disturbance(block), block.end);
  };
  std::ranges::stable_sort(blocks_, {}, &Block::start);
  double covered = start_;
  const Block* longest = nullptr;
  for (auto block = blocks_.begin(); block != blocks_.end() || longest != nullptr;) {
    if (longest == nullptr) {
      if (block->start >= covered + least_gap) add_free_time(nearest_time(block->start));
      covered = std::max(covered, block->start);
    }
    const Block* cause = longest;
    for (; block != blocks_.end() && block->start <= covered; ++block) {
      if (block->end <= covered) continue;
      if (longest == nullptr || block->end > longest->end) longest = &*block;
      if (cause == nullptr || weight(*block) > weight(*cause)) cause = &*block;
    }
    if (cause == nullptr) continue;
    covered = cause->end;
    for (auto later = block; later != blocks_.end() && later->start < covered; ++later) {
      if (is_disturbance(*later) && !is_disturbance(*cause)) covered = later->start;
    }
    add(part_for(*cause, next_part(nearest_time(covered))));
    if (longest->end <= covered) longest = nullptr;
  }
  add_free_time(hold.end);
}

}  // namespace anchorsim::explain
