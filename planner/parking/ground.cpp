#include "anchorsim/planner/parking/ground.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/planner/parking/covering.hpp"

namespace anchorsim::siting {
namespace {

// Together these bound the memory of the shadows that are kept.
constexpr std::size_t most_shadows_kept = 100'000;
constexpr std::size_t most_arcs_in_kept_shadow = 128;

std::vector<bool> flood_from(const Lanes& lanes, Way way, NodeId source, std::size_t node_count) {
  std::vector<bool> reached(node_count);
  reached[index_of(source)] = true;
  for (std::vector<NodeId> stack{source}; !stack.empty();) {
    const NodeId node = stack.back();
    stack.pop_back();
    for (const Neighbour step : lanes.steps(way, node)) {
      if (!reached[index_of(step.node)]) stack.push_back(step.node);
      reached[index_of(step.node)] = true;
    }
  }
  return reached;
}

}  // namespace

Ground::Ground(const Layout& layout, const SiteWishes& wishes)
    : layout_(layout),
      shadows_(layout, wishes.buffer),
      in_main_(layout.nodes.size()),
      barred_(layout.nodes.size()) {
  for (const NodeId node : wishes.barred_anchors) barred_[index_of(node)] = true;
  const std::vector<std::uint32_t> component = components_of(layout);
  std::vector<std::pair<std::size_t, std::size_t>> weight(component.size());
  for (std::size_t i = 0; i < component.size(); ++i) {
    ++weight[component[i]].first;
    if (layout.nodes[i].anchor || layout.nodes[i].station) ++weight[component[i]].second;
  }
  for (const NodeId anchor : wishes.listed_anchors) ++weight[component[index_of(anchor)]].second;
  if (wishes.stations) {
    for (const NodeId station : *wishes.stations) ++weight[component[index_of(station)]].second;
  }
  const auto heaviest = std::ranges::max_element(weight) - weight.begin();
  for (std::size_t i = 0; i < component.size(); ++i) {
    in_main_[i] = component[i] == heaviest;
    if (in_main_[i]) main_.push_back(id_at<NodeId>(i));
  }
  if (!wishes.has_batteries()) return;
  std::ranges::copy_if(main_, std::back_inserter(chargers_),
                       [&](NodeId node) { return layout[node].charger && !barred(node); });
}

const Lanes& Ground::lanes() const { return lanes_ ? *lanes_ : lanes_.emplace(layout_); }

Shadow Ground::shadow(NodeId node) const {
  if (const auto kept = small_shadows_.find(node); kept != small_shadows_.end()) {
    return kept->second;
  }
  Shadow shadow = shadows_.of(node);
  if (shadow.arcs.size() <= most_arcs_in_kept_shadow && small_shadows_.size() < most_shadows_kept) {
    small_shadows_.emplace(node, shadow);
  }
  return shadow;
}

LeftOut Ground::outsider(NodeId node) const {
  for (const Way way : both_ways) {
    if (!joined_to_main_[way].empty()) continue;
    joined_to_main_[way] = flood_from(lanes(), way, main_.front(), layout_.nodes.size());
  }
  std::string cause = "no lane joins it to the rest of the layout";
  if (joined_to_main_[along][index_of(node)]) cause = "no lane leads back from it";
  if (joined_to_main_[against][index_of(node)]) cause = "no lane leads to it from the rest";
  return {node, "is outside the main strongly connected component: " + cause, {}};
}

}  // namespace anchorsim::siting
