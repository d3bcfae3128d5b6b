#include "anchorsim/planner/parking/core_region.hpp"

#include <algorithm>
#include <iterator>

namespace anchorsim::parking {

CoreRegion::CoreRegion(const ClassGraph& graph, std::span<const NodeId> stations)
    : graph_(graph),
      inside_(graph.holds.begin(), graph.holds.end()),
      closed_(graph.lanes.open().size()),
      station_(flags_of(graph.lanes.layout(), stations)),
      size_(graph.nodes.size()),
      station_count_(stations.size()),
      stamp_(inside_.size()) {}

void CoreRegion::take_out(const Shadow& shadow) {
  dropped_.clear();
  newly_closed_.clear();
  rim_.clear();
  for (const ArcId id : shadow.arcs) {
    if (closed_[index_of(id)] != 0 || !graph_.lanes.open()[index_of(id)]) continue;
    closed_[index_of(id)] = 1;
    newly_closed_.push_back(id);
    if (const Arc& arc = graph_.lanes.layout()[id]; holds(arc.from) && holds(arc.to)) {
      rim_.insert(rim_.end(), {arc.from, arc.to});
    }
  }
  for (const NodeId node : shadow.nodes) {
    if (holds(node)) drop(node);
  }
  std::ranges::sort(rim_);
  rim_.erase(std::unique(rim_.begin(), rim_.end()), rim_.end());
}

void CoreRegion::drop(NodeId node) {
  inside_[index_of(node)] = 0;
  --size_;
  dropped_.push_back(node);
  for (const Direction way : both_directions) {
    for (const Neighbour step : graph_.lanes.steps(way, node)) {
      if (holds(step.node) && closed_[index_of(step.arc)] == 0) rim_.push_back(step.node);
    }
  }
}

void CoreRegion::undo() {
  for (const NodeId node : dropped_) inside_[index_of(node)] = 1;
  for (const ArcId arc : newly_closed_) closed_[index_of(arc)] = 0;
  size_ += dropped_.size();
  dropped_.clear();
  newly_closed_.clear();
}

Verdict CoreRegion::mend(SearchLimits limits) {
  const std::size_t shadowed = dropped_.size();
  // The rim nodes done so far are strongly connected with `done`, so they stay or go with it.
  std::optional<NodeId> done;
  while (!rim_.empty()) {
    const NodeId node = rim_.back();
    Search search = Search::joined;
    if (holds(node) && done && holds(*done) && node != *done) {
      search = join(node, *done, limits.search);
      if (search == Search::joined) search = join(*done, node, limits.search);
    }
    if (search == Search::given_up) return {Fit::unsure, {}};
    if (search == Search::joined) {
      if (holds(node)) done = node;
      rim_.pop_back();
    } else if (Verdict verdict = drop_one_side(limits.loss - (dropped_.size() - shadowed));
               verdict.fit != Fit::fits) {
      return verdict;
    }
  }
  return {};
}

/// Searches from both ends at the same pace, so a cut costs about twice its smaller side.
CoreRegion::Search CoreRegion::join(NodeId from, NodeId to, std::size_t limit) {
  search_ += 2;
  visited_[along].assign(1, from);
  visited_[against].assign(1, to);
  stamp_[index_of(from)] = search_ + along;
  stamp_[index_of(to)] = search_ + against;
  for (std::size_t next = 0; next <= limit / 2; ++next) {
    for (const Direction way : both_directions) {
      if (next == visited_[way].size()) {
        exhausted_ = way;
        return Search::apart;
      }
      ++effort_;
      for (const Neighbour step : graph_.lanes.steps(way, visited_[way][next])) {
        std::uint64_t& stamp = stamp_[index_of(step.node)];
        if (!holds(step.node) || closed_[index_of(step.arc)] != 0) continue;
        if (stamp == search_ + way) continue;
        if (stamp >= search_) return Search::joined;
        stamp = search_ + way;
        visited_[way].push_back(step.node);
      }
    }
  }
  return Search::given_up;
}

/// Keeps the side with the stations, or with no stations the larger.
Verdict CoreRegion::drop_one_side(std::size_t allowed_loss) {
  std::vector<NodeId> lost = visited_[exhausted_];
  std::vector<NodeId> stations;
  std::ranges::copy_if(lost, std::back_inserter(stations), [&](NodeId n) { return is_station(n); });
  if (!stations.empty() && stations.size() < station_count_) return {Fit::cuts_stations, stations};

  if (station_count_ > 0 ? !stations.empty() : 2 * lost.size() > size_) {
    if (size_ - lost.size() > allowed_loss) {
      return {Fit::cuts_nodes, visited_[exhausted_ == along ? against : along]};
    }
    lost.clear();
    for (const NodeId node : graph_.nodes) {
      if (holds(node) && stamp_[index_of(node)] != search_ + exhausted_) lost.push_back(node);
    }
    effort_ += graph_.nodes.size();
  }
  if (lost.size() > allowed_loss) return {Fit::cuts_nodes, lost};
  for (const NodeId node : lost) drop(node);
  return {};
}

}  // namespace anchorsim::parking
