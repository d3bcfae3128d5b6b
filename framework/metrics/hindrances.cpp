#include "anchorsim/framework/metrics/hindrances.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace anchorsim {
namespace {

/// How far from what holds it a vehicle may stand: one buffer, a piece of lane at either end, and
/// the room that it claims to brake in.
double queueing_reach(const Fleet& fleet) {
  double reach = 3 * fleet.buffer;
  for (const Fleet& each : fleet.all_classes()) {
    if (each.count == 0) continue;
    const auto braking = each.deceleration ? each.deceleration : each.acceleration;
    const double speed = std::max(each.speed, each.speed_loaded.value_or(0));
    reach = std::max(reach, 3 * fleet.buffer + (braking ? speed * speed / (2 * *braking) : 0));
  }
  return reach;
}

/// The first in the queue behind a stopped vehicle waits at a node, so that it can still go round.
/// That is up to a lane further back. The planner cuts lanes that are longer than 12 m or 6
/// buffers.
double further_behind_a_stop(const Layout& layout, const Fleet& fleet) {
  double longest = 0;
  for (const Arc& arc : layout.arcs) longest = std::max(longest, length_of(layout, arc));
  return std::min(longest, std::max(12.0, 6 * fleet.buffer));
}

/// The held stands, by square of the floor and then by time.
class Queues {
 public:
  Queues(std::vector<HeldStand> held, double reach, double further)
      : reach_(reach), reach_of_stop_(reach + further), held_(std::move(held)) {
    std::sort(held_.begin(), held_.end(), [&](const HeldStand& a, const HeldStand& b) {
      return std::pair(square_of(a), a.start) < std::pair(square_of(b), b.start);
    });
    latest_end_.reserve(held_.size());
    for (std::size_t i = 0; i < held_.size(); ++i) {
      const auto [square, is_new] = squares_.try_emplace(square_of(held_[i]), i, i);
      square->second.second = i + 1;
      latest_end_.push_back(is_new ? held_[i].end : std::max(held_[i].end, latest_end_.back()));
    }
  }

  /// The seconds that vehicles stand behind these obstacles, and were not counted before.
  double seconds_behind(std::vector<HeldStand> obstacles, bool is_stop) {
    Time total;
    for (double reach = is_stop ? reach_of_stop_ : reach_; !obstacles.empty(); reach = reach_) {
      const HeldStand obstacle = obstacles.back();
      obstacles.pop_back();
      const std::size_t known = obstacles.size();
      const auto [level, column, row] = square_of(obstacle);
      for (const double across : {-1, 0, 1}) {
        for (const double up : {-1, 0, 1}) {
          search({level, column + across, row + up}, obstacle, reach, obstacles);
        }
      }
      for (std::size_t i = known; i < obstacles.size(); ++i) {
        total += obstacles[i].end - obstacles[i].start;
      }
    }
    return total.seconds();
  }

 private:
  using Square = std::tuple<LevelId, double, double>;

  Square square_of(const HeldStand& stand) const {
    return {stand.level, std::floor(stand.x / reach_of_stop_),
            std::floor(stand.y / reach_of_stop_)};
  }

  void search(const Square& square, const HeldStand& obstacle, double reach,
              std::vector<HeldStand>& found) {
    const auto entry = squares_.find(square);
    if (entry == squares_.end()) return;
    const auto [first, last] = entry->second;
    const auto ends = latest_end_.begin();
    std::size_t i = std::upper_bound(ends + first, ends + last, obstacle.start) - ends;
    for (; i < last && held_[i].start < obstacle.end; ++i) {
      HeldStand part = held_[i];
      part.start = std::max(part.start, obstacle.start);
      part.end = std::min(part.end, obstacle.end);
      if (part.start < part.end && std::hypot(part.x - obstacle.x, part.y - obstacle.y) <= reach) {
        count(i, part, found);
      }
    }
  }

  /// Adds to `found` the pieces of this part of a stand that have not been counted yet.
  void count(std::size_t stand, const HeldStand& part, std::vector<HeldStand>& found) {
    const auto add = [&](Time start, Time end) {
      if (start < end) found.push_back({start, end, part.x, part.y, part.level});
    };
    Time from = part.start;
    Time merged_start = part.start;
    auto counted = counted_.lower_bound({stand, part.start});
    while (counted != counted_.end() && counted->first.first == stand &&
           counted->second <= part.end) {
      add(from, counted->second);
      from = counted->first.second;
      merged_start = std::min(merged_start, counted->second);
      counted = counted_.erase(counted);
    }
    add(from, part.end);
    counted_.emplace(std::pair(stand, std::max(from, part.end)), merged_start);
  }

  double reach_;
  double reach_of_stop_;
  std::vector<HeldStand> held_;
  std::vector<Time> latest_end_;  ///< Of each stand and those before it in its square.
  std::map<Square, std::pair<std::size_t, std::size_t>> squares_;  ///< Ranges of `held_`.
  /// The starts of the separate times that have been counted, by stand and end.
  std::map<std::pair<std::size_t, Time>, Time> counted_;
};

}  // namespace

void measure_time_lost(std::vector<Hindrance>& hindrances, std::vector<HeldStand> held,
                       const StandsBeforeLanes& before_lanes, const Layout& layout,
                       const Fleet& fleet, Time warmup) {
  // Vehicles report in any order, which must not decide who is blamed.
  std::stable_sort(hindrances.begin(), hindrances.end(), [](const auto& a, const auto& b) {
    return std::tie(a.start, a.vehicle) < std::tie(b.start, b.vehicle);
  });
  Queues queues(std::move(held), queueing_reach(fleet), further_behind_a_stop(layout, fleet));
  for (Hindrance& hindrance : hindrances) {
    const Time start = std::max(hindrance.start, warmup);
    std::vector<HeldStand> places{
        {start, hindrance.end, hindrance.x, hindrance.y, hindrance.level}};
    if (!hindrance.vehicle) {
      const Node& other = layout[hindrance.to];
      places.push_back({start, hindrance.end, other.x, other.y, other.level});
      // A closure's end is known, so a vehicle may wait for it anywhere on its way.
      for (HeldStand stand : before_lanes.at(std::minmax(hindrance.from, hindrance.to))) {
        stand.start = std::max(stand.start, start);
        stand.end = std::min(stand.end, hindrance.end);
        if (stand.start < stand.end) places.push_back(stand);
      }
    }
    hindrance.time_lost = queues.seconds_behind(std::move(places), hindrance.vehicle.has_value());
  }
}

}  // namespace anchorsim
