#include "anchorsim/planner/links/lifts.hpp"

#include <algorithm>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

Lifts::Lifts(const Layout& layout) {
  constexpr std::size_t most_stops = 500;
  std::multimap<NodeId, ArcId> rides_at;
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    const Arc& arc = layout.arcs[i];
    if (layout[arc.from].level == layout[arc.to].level) continue;
    for (const NodeId end : {arc.from, arc.to})
      rides_at.emplace(layout.place_of(end), id_at<ArcId>(i));
  }
  for (const auto& [first, ride] : rides_at) {
    if (rides_.contains(ride)) continue;
    Lift& lift = lifts_.emplace_back();
    std::vector<NodeId> stops{first};
    const auto number_of = [&](NodeId node) {
      const std::size_t number = std::ranges::find(stops, node) - stops.begin();
      if (number == stops.size()) stops.push_back(node);
      return number;
    };
    for (std::size_t next = 0; next < stops.size(); ++next) {
      if (stops.size() > most_stops) {
        throw InputError("the lift at " + in_quotes(layout[first].id) + " has more than 500 stops");
      }
      for (auto [at, end] = rides_at.equal_range(stops[next]); at != end; ++at) {
        if (rides_.contains(at->second)) continue;
        const Arc& arc = layout[at->second];
        rides_[at->second] = {lifts_.size() - 1, number_of(layout.place_of(arc.from)),
                              number_of(layout.place_of(arc.to))};
        lift.rides.push_back(at->second);
      }
    }
    find_times(layout, lift, stops.size());
  }
}

void Lifts::find_times(const Layout& layout, Lift& lift, std::size_t stops) {
  constexpr Time week(Time::ticks_per_second * 7 * 24 * 3600);
  auto& times = lift.times;
  times.assign(stops, std::vector<Time>(stops, week));
  for (std::size_t i = 0; i < stops; ++i) times[i][i] = {};
  for (const ArcId arc : lift.rides) {
    const Ride& ride = rides_.at(arc);
    times[ride.from][ride.to] = times[ride.to][ride.from] =
        std::clamp(layout[arc].min_time, Time(), times[ride.from][ride.to]);
  }
  for (std::size_t via = 0; via < stops; ++via) {
    for (std::vector<Time>& row : times) {
      for (std::size_t to = 0; to < stops; ++to) {
        row[to] = std::min(row[to], row[via] + times[via][to]);
      }
    }
  }
  for (const std::vector<Time>& row : times) longest_ = std::max(longest_, std::ranges::max(row));
}

std::span<const ArcId> Lifts::rides_with(ArcId arc) const {
  const auto ride = rides_.find(arc);
  return ride == rides_.end() ? std::span<const ArcId>() : lifts_[ride->second.lift].rides;
}

Time Lifts::cabin(ArcId before, ArcId next) const {
  if (empty()) return {};
  const auto first = rides_.find(before);
  const auto second = rides_.find(next);
  if (first == rides_.end() || second == rides_.end()) return {};
  if (first->second.lift != second->second.lift) return {};
  return lifts_[first->second.lift].times[first->second.to][second->second.from];
}

}  // namespace anchorsim
