#include "anchorsim/planner/parking/range.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <queue>
#include <tuple>

#include "anchorsim/planner/parking/reach.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

constexpr std::size_t most_hubs_tried = 8;

/// A node of each part that the shadows leave connected: those with the most stations, then the
/// largest, and last a slot, which at least its own vehicle reaches.
std::vector<NodeId> hubs_to_try(const Covering& covering, const RangeTask& task) {
  struct Weight {
    std::size_t stations = 0;
    std::size_t nodes = 0;
    NodeId first{};
  };
  std::vector<Weight> weights(covering.component_count());
  for (std::size_t i = task.territory.size(); i-- > 0;) {
    if (!task.territory[i]) continue;
    Weight& weight = weights[covering.component(id_at<NodeId>(i))];
    weight = {0, weight.nodes + 1, id_at<NodeId>(i)};
  }
  for (const NodeId station : task.stations) ++weights[covering.component(station)].stations;
  std::erase_if(weights, [](const Weight& weight) { return weight.nodes == 0; });
  std::ranges::sort(weights, [](const Weight& a, const Weight& b) {
    return std::tie(b.stations, b.nodes, a.first) < std::tie(a.stations, a.nodes, b.first);
  });
  std::vector<NodeId> hubs;
  for (const Weight& weight : weights) {
    if (hubs.size() < most_hubs_tried) hubs.push_back(weight.first);
  }
  if (!weights.empty()) hubs.push_back(std::ranges::max(weights, {}, &Weight::nodes).first);
  const auto inside = [&](NodeId slot) { return task.territory[index_of(slot)]; };
  if (const auto slot = std::ranges::find_if(task.slots, inside); slot != task.slots.end()) {
    hubs.push_back(*slot);
  }
  return hubs;
}

Range range_in_the_clear(const Covering& covering, const RangeTask& task, NodeId hub) {
  const auto joined = [&](NodeId n) { return covering.component(n) == covering.component(hub); };
  Range range{.hub = hub};
  std::ranges::copy_if(task.slots, std::back_inserter(range.slots), joined);
  std::ranges::copy_if(task.stations, std::back_inserter(range.stations), joined);
  return range;
}

Range range_among_shadows(Reach& reach, const RangeTask& task, NodeId hub) {
  Range range{.hub = hub};
  std::vector<AnchorIndex> usable;
  reach.aim_at({&hub, 1});
  for (AnchorIndex i = 0; i < task.slots.size(); ++i) {
    if (task.territory[index_of(task.slots[i])] && !reach.misses(i)) usable.push_back(i);
  }
  std::ranges::copy_if(task.stations, std::back_inserter(range.stations),
                       [&](NodeId station) { return task.territory[index_of(station)]; });
  reach.aim_at(range.stations);
  for (const AnchorIndex i : usable) {
    range.slots.push_back(task.slots[i]);
    if (!reach.misses(i)) continue;
    std::erase_if(range.stations, [&](NodeId station) { return !reach.found(station); });
    reach.aim_at(range.stations);
  }
  return range;
}

}  // namespace

Range find_range(const Layout& lanes, const RangeTask& task, std::span<const Shadow> shadows) {
  Reach reach(lanes, task.slots.first(shadows.size()), shadows);
  const auto worth = [&](const Range& range) {
    return std::pair(std::min(range.slots.size(), task.vehicles), range.stations.size());
  };
  Range best;
  for (const NodeId hub : hubs_to_try(reach, task)) {
    Range range = shadows.empty() ? range_in_the_clear(reach, task, hub)
                                  : range_among_shadows(reach, task, hub);
    if (!range.slots.empty() && worth(range) > worth(best)) best = std::move(range);
    if (best.slots.size() >= task.vehicles) break;
  }
  return best;
}

std::string describe(const Layout& layout, const Hindrance& hindrance) {
  if (hindrance.barred) {
    const Arc& arc = layout[*hindrance.barred];
    return fmt::format("the lane from {} to {} is only for {}", name_of(layout, arc.from),
                       name_of(layout, arc.to), first_few(arc.only));
  }
  if (!hindrance.parked) return "no lanes lead there and back";
  return "a vehicle parked at " + name_of(layout, *hindrance.parked) + " is in the way";
}

Hindrances::Hindrances(const Layout& layout, const std::string& class_name, const Covering& parked,
                       NodeId hub) {
  const Lanes lanes(layout);
  // Barred lanes, shadows, the node, and the one before it with the arc between them.
  using Entry = std::tuple<std::size_t, std::size_t, NodeId, NodeId, ArcId>;
  for (const Way way : both_ways) {
    std::vector<std::optional<Hindrance>>& found = found_[way];
    found.resize(layout.nodes.size());
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    for (open.emplace(0, 0, hub, hub, ArcId{}); !open.empty();) {
      const auto [barred, shadows, node, before, arc] = open.top();
      open.pop();
      if (found[index_of(node)]) continue;
      Hindrance here = found[index_of(before)].value_or(Hindrance());
      if (barred > 0 && !here.barred) here.barred = arc;
      if (shadows > 0 && !here.parked) here.parked = parked.node_of(parked.cover(arc).first);
      found[index_of(node)] = here;
      for (const Neighbour step : lanes.steps(way, node)) {
        open.emplace(barred + (layout[step.arc].open_to(class_name) ? 0 : 1),
                     shadows + (parked.cover(step.arc).clear() ? 0 : 1), step.node, node, step.arc);
      }
    }
  }
}

Hindrance Hindrances::before(NodeId node) const {
  const std::optional<Hindrance>& there = found_[along][index_of(node)];
  const std::optional<Hindrance>& back = found_[against][index_of(node)];
  if (!there || !back) return {};
  return {there->barred ? there->barred : back->barred,
          there->parked ? there->parked : back->parked};
}

}  // namespace anchorsim::siting
