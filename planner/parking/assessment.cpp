#include "anchorsim/planner/parking/assessment.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "anchorsim/planner/parking/obstacles.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

std::vector<Shadow> shadows_of_all(const Ground& ground, const std::vector<NodeId>& anchors) {
  std::vector<Shadow> shadows;
  shadows.reserve(anchors.size());
  for (const NodeId anchor : anchors) shadows.push_back(ground.shadow(anchor));
  return shadows;
}

}  // namespace

Assessment::Assessment(const Ground& ground, const WantedStations& wanted,
                       std::vector<NodeId> anchors)
    : ground_(&ground),
      open_(wanted.open),
      anchors_(std::move(anchors)),
      shadows_(shadows_of_all(ground, anchors_)),
      reach_(ground.layout(), anchors_, shadows_) {
  for (const NodeId station : wanted.nodes) {
    if (reach_.cover(station).clear()) {
      in_the_open_.push_back(station);
    } else if (!open_) {
      lost_.push_back({station, no_anchor});
    }
  }
  if (anchors_.size() == 1 && (!open_ || in_the_open_.size() < 2)) {
    in_the_open_ = wanted.nodes;
    lost_.clear();
  }
  keep_those_reached_by_all();
}

void Assessment::keep_those_reached_by_all() {
  kept_ = in_the_open_;
  reach_.aim_at(kept_);
  for (AnchorIndex anchor = 0; anchor < anchors_.size(); ++anchor) {
    if (!reach_.misses(anchor)) continue;
    for (const NodeId station : kept_) {
      if (!reach_.found(station)) lost_.push_back({station, anchor});
    }
    std::erase_if(kept_, [&](NodeId station) { return !reach_.found(station); });
    reach_.aim_at(kept_);
  }
}

std::vector<NodeId> Assessment::lost() const {
  std::vector<NodeId> stations(lost_.size());
  std::ranges::transform(lost_, stations.begin(), &Loss::station);
  return stations;
}

bool Assessment::viable() const {
  for (AnchorIndex anchor = 0; anchor < anchors_.size(); ++anchor) {
    if (reach_.crowder(anchor) != no_anchor) return false;
    if (ground_->layout()[anchors_[anchor]].no_wait) return false;
  }
  return open_ ? kept_.size() >= 2 : !kept_.empty() || in_the_open_.empty();
}

std::vector<NodeId> Assessment::kept_together() const {
  std::map<std::uint32_t, std::vector<NodeId>> groups;
  for (const NodeId station : kept_) {
    if (reach_.cover(station).clear()) groups[reach_.component(station)].push_back(station);
  }
  std::vector<NodeId> largest;
  for (auto& [component, group] : groups) {
    if (group.size() > largest.size()) largest = std::move(group);
  }
  return largest;
}

std::vector<LeftOut> Assessment::explain_losses() const {
  const Layout& layout = ground_->layout();
  std::vector<LeftOut> reasons;
  for (auto loss = lost_.begin(); loss != lost_.end();) {
    const AnchorIndex anchor = loss->missed_by;
    if (anchor == no_anchor) {
      const NodeId owner = anchors_[reach_.cover(loss->station).first];
      reasons.push_back({loss->station, shadowed_by(layout, loss->station, owner), {owner}});
      ++loss;
      continue;
    }
    // The losses to one anchor are listed together, and one search explains them all.
    const Obstacles obstacles(layout, ground_->lanes(), reach_, anchor);
    for (; loss != lost_.end() && loss->missed_by == anchor; ++loss) {
      LeftOut& out = reasons.emplace_back();
      out = {loss->station, "is cut off from anchor " + name_of(layout, anchors_[anchor]), {}};
      if (const auto blocker = obstacles.before(loss->station).blocker; blocker != no_anchor) {
        out.reason += " by a vehicle parked at anchor " + name_of(layout, anchors_[blocker]);
        out.others.push_back(anchors_[blocker]);
      }
      out.others.push_back(anchors_[anchor]);
    }
  }
  return reasons;
}

std::vector<Problem> Assessment::problems() const {
  if (viable()) return {};
  auto problems = anchor_problems(ground_->layout(), anchors_, shadows_, in_the_open_, 0);
  if (problems.empty()) {
    problems.push_back(
        {ground_->main().size() < 2
             ? "no two nodes can be reached from each other, so there is no room for two stations "
               "(assumption 1: the layout is strongly connected)"
             : "fewer than two nodes lie clear of the anchors, so there is no room for two "
               "stations (assumption 5: no station is at an anchor)",
         anchors_});
  }
  return problems;
}

}  // namespace anchorsim::siting
