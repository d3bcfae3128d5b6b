#include "anchorsim/planner/links/roadmap.hpp"

#include <algorithm>
#include <numeric>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/links/passages.hpp"
#include "anchorsim/planner/links/pieces.hpp"

namespace anchorsim {

std::int32_t ticks_on(const Layout& layout, const Arc& arc, double speed) {
  constexpr Time week(Time::ticks_per_second * 7 * 24 * 3600);
  const Time duration = cruising_time(layout, arc, speed);
  if (duration > week) {
    throw InputError("the lane from " + in_quotes(layout[arc.from].id) + " to " +
                     in_quotes(layout[arc.to].id) +
                     " takes more than a week to drive; check its length and the speeds");
  }
  return static_cast<std::int32_t>(duration.ticks());
}

Roadmap::Roadmap(Layout layout, double speed, std::size_t visible_nodes)
    : layout_(std::make_shared<const Layout>(std::move(layout))),
      node_count_(layout_->nodes.size()),
      visible_nodes_(visible_nodes),
      lifts_(*layout_),
      speed_(speed),
      durations_(node_count_, 0) {
  for (const Arc& arc : layout_->arcs) {
    durations_.push_back(ticks_on(*layout_, arc, speed));
    longest_ = std::max(longest_, Time(durations_.back()));
    has_curves_ = has_curves_ || !arc.via.empty();
  }
  if (std::ranges::any_of(layout_->nodes, &Node::no_wait)) {
    for (const Node& node : layout_->nodes) no_wait_.push_back(node.no_wait);
  }
  has_no_through_ = std::ranges::any_of(layout_->nodes, &Node::no_through);
  for (std::size_t i = 0; layout_->has_poses() && i < node_count_; ++i) {
    places_.push_back(layout_->place_of(id_at<NodeId>(i)));
    may_work_.push_back(may_work_in(layout_->nodes[i]));
    if (i >= visible_nodes) continue;
    poses_.resize(std::max(poses_.size(), index_of(places_.back()) + 1));
    poses_[index_of(places_.back())].push_back(id_at<NodeId>(i));
  }
  const std::vector<bool> all(layout_->arcs.size(), true);
  out_ = group_by(&Arc::from, &Arc::to, all);
  in_ = group_by(&Arc::to, &Arc::from, all);
}

Roadmap::Roadmap(const Roadmap& whole, const std::vector<bool>& open) : Roadmap(whole) {
  out_ = group_by(&Arc::from, &Arc::to, open);
  in_ = group_by(&Arc::to, &Arc::from, open);
}

bool Roadmap::is_turn(ArcId arc) const {
  return has_poses() && anchorsim::is_turn(layout(), layout()[arc]);
}

bool Roadmap::is_ride(ArcId arc) const {
  const Node& from = layout()[layout()[arc].from];
  const Node& to = layout()[layout()[arc].to];
  return from.level != to.level || (from.x == to.x && from.y == to.y && !curved(arc));
}

Roadmap::Adjacency Roadmap::group_by(NodeId Arc::*near, NodeId Arc::*far,
                                     const std::vector<bool>& open) const {
  Adjacency result;
  result.first.resize(node_count() + 1);
  for (std::size_t i = 0; i < open.size(); ++i) {
    const Arc& arc = layout_->arcs[i];
    if (open[i] && arc.from != arc.to) ++result.first[index_of(arc.*near)];
  }
  std::partial_sum(result.first.begin(), result.first.end(), result.first.begin());
  result.hops.resize(result.first.back());
  for (std::size_t i = layout_->arcs.size(); i-- > 0;) {
    const Arc& arc = layout_->arcs[i];
    if (!open[i] || arc.from == arc.to) continue;
    result.hops[--result.first[index_of(arc.*near)]] = {id_at<ArcId>(i), arc.*far,
                                                        durations_[node_count() + i]};
  }
  return result;
}

}  // namespace anchorsim
