#include "anchorsim/planner/parking/attempt.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {

std::string what_it_would_block(const Layout& layout, NodeId node, const Fitting& verdict) {
  const std::string names = names_of(layout, verdict.nodes);
  const std::string stations = (verdict.nodes.size() == 1 ? "station " : "stations ") + names;
  switch (verdict.fit) {
    case Fit::too_close:
      return shadowed_by(layout, node, verdict.nodes.front());
    case Fit::covers_station:
      return verdict.nodes == std::vector{node} ? "is a station" : "would block " + stations;
    case Fit::shuts_in_anchor:
      return "would block the way to or from anchor " + names;
    case Fit::shut_in:
      return "has no way in or no way out while the anchors are occupied";
    case Fit::cuts_stations:
      return "would cut " + stations + " off from the others";
    case Fit::cuts_nodes:
      return "would cut " + names + " off from the rest of the layout";
    case Fit::unsure:
      return "would force a very long detour, if there is a way round at all";
    default:
      return "would leave too little of the layout open for stations";
  }
}

Attempt::Attempt(const Ground& ground, const FillTask& task, std::vector<bool>& near_station)
    : ground_(ground),
      task_(task),
      near_station_(near_station),
      parking_(ground, task.stations, task.open ? 2 : 1),
      loss_(task.open ? 0 : Limits::none) {
  // Fixed anchors can serve and yet leave no core region, as one alone in a loop does.
  stuck_ = !std::ranges::all_of(
      task.fixed, [&](NodeId node) { return parking_.add(node, {}).fit == Fit::fits; });
  take(ground.chargers(), std::max(loss_, nodes_of_an_approach));
}

bool Attempt::settle(NodeId place, Limits limits) {
  if (stuck_ || parking_.is_shadowed(place) || near_station_[index_of(place)]) return true;
  const Fitting verdict = parking_.add(place, limits);
  if (verdict.fit == Fit::covers_station) {
    for (const NodeId node : ground_.shadow(verdict.nodes.front()).nodes) {
      near_station_[index_of(node)] = true;
    }
  }
  return verdict.fit != Fit::unsure && verdict.fit != Fit::cuts_nodes;
}

/// Every mark is tried, so past the limit on effort each is tried less hard.
Limits Attempt::limits_for_mark(std::size_t loss) const {
  return {effort() < effort_limit ? Limits::none : long_detour, loss};
}

void Attempt::take(std::vector<NodeId> marks, std::size_t loss) {
  std::stable_partition(marks.begin(), marks.end(),
                        [&](NodeId node) { return ground_.lanes().dead_end(node); });
  // A mark that cuts others off comes after them, when it can no longer take their place.
  std::vector<NodeId> later;
  for (const NodeId mark : marks) {
    if (!settle(mark, limits_for_mark(0))) later.push_back(mark);
  }
  for (const NodeId mark : later) settle(mark, limits_for_mark(loss));
}

void Attempt::top_up(std::vector<NodeId> places) {
  for (const Limits round : rounds) {
    std::vector<NodeId> later;
    for (const NodeId place : places) {
      if (can_stop() || effort() > effort_limit) return;
      if (!settle(place, {round.search, std::min(round.loss, loss_)})) later.push_back(place);
    }
    places = std::move(later);
  }
}

Filling Attempt::explain() {
  Filling filling;
  for (const NodeId mark : task_.marks) {
    if (parking_.is_anchor(mark)) continue;
    const Fitting verdict =
        stuck_ ? Fitting{Fit::no_room} : parking_.add(mark, limits_for_mark(loss_));
    if (verdict.fit == Fit::fits) continue;
    filling.unused_marks.push_back(
        {mark, what_it_would_block(ground_.layout(), mark, verdict), verdict.nodes});
  }
  filling.anchors = anchors();
  return filling;
}

}  // namespace anchorsim::siting
