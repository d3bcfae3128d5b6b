// TimePather::explain: why a search failed, read from the labels that it left.
#include <algorithm>

#include "anchorsim/planner/search/time_pathing.hpp"

namespace anchorsim {

SearchFailure TimePather::explain() const {
  SearchFailure failure;
  const auto note = [&](ResourceId resource, Interval interval, VehicleId searcher) {
    std::vector<VehicleId> holders;
    graph_.list_holders(resource, interval, holders);
    std::erase(holders, searcher);
    failure.in_the_way.insert(failure.in_the_way.end(), holders.begin(), holders.end());
  };

  // Repeating the search with no traffic shows whether lanes are missing, or only taken.
  const TimeGraph empty(roadmap_.resource_count());
  TimePather alone(empty, empty_, loaded_);
  const SearchOptions unguided{.heuristic = Heuristic::zero, .allowed_arcs = options_.allowed_arcs};
  const bool routed = alone.find(sources_, stops_, unguided) != nullptr;
  const std::vector<Label>& reached = routed ? labels_ : alone.labels_;
  for (const Label& label : reached)
    failure.stop = std::max<std::size_t>(failure.stop, label.stage);
  if (!routed) return failure;

  failure.cause =
      labels_.empty() ? SearchFailure::Cause::source_taken : SearchFailure::Cause::blocked;
  for (const Source& source : sources_) {
    note(Roadmap::resource(source.node), {source.time, source.time}, source.vehicle);
  }
  const auto was_reached = [&](NodeId node, const Label& like) {
    for (auto i = first_at_node_[index_of(node)]; i != none; i = labels_[i].next_at_node) {
      if (labels_[i].stage == like.stage && labels_[i].vehicle == like.vehicle) return true;
    }
    return false;
  };
  // The vehicles in the way hold the edge of what was reached, or leave no time at the stop.
  for (const Label& label : labels_) {
    if (label.stage != failure.stop) continue;
    const auto goals = stops_[label.stage].nodes;
    bool at_the_edge = std::find(goals.begin(), goals.end(), label.node) != goals.end();
    for (const Hop& hop : roadmap_.out(label.node)) {
      const bool allowed =
          options_.allowed_arcs.empty() || options_.allowed_arcs[index_of(hop.arc)] != 0;
      const bool leads_on = stages_[label.stage].estimate.from(hop.node) != Time::forever();
      if (!allowed || !leads_on || was_reached(hop.node, label)) continue;
      at_the_edge = true;
      note(roadmap_.resource(hop.arc), {label.arrival, label.latest}, label.vehicle);
      note(Roadmap::resource(hop.node),
           {label.arrival + hop.duration(), label.latest + hop.duration()}, label.vehicle);
    }
    if (at_the_edge) {
      note(Roadmap::resource(label.node), {label.arrival, label.latest + Time::tick()},
           label.vehicle);
    }
  }
  std::vector<VehicleId>& vehicles = failure.in_the_way;
  std::sort(vehicles.begin(), vehicles.end());
  vehicles.erase(std::unique(vehicles.begin(), vehicles.end()), vehicles.end());
  return failure;
}

}  // namespace anchorsim
