#include "anchorsim/planner/parking/slot_set.hpp"

#include <algorithm>

#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::parking {

SlotSet::SlotSet(const AreaGraph& area, const std::vector<NodeId>& insisted,
                 std::vector<NodeId> stations, std::size_t most_effort)
    : area_(area),
      shared_(area.shared()),
      stations_(std::move(stations)),
      most_effort_(most_effort),
      shade_(shared_.holds.size()) {
  if (std::ranges::all_of(insisted, [&](NodeId node) { return offer(node); })) {
    feasible_ = !slots_.empty() && find_faults().none();
  } else {
    most_effort_ = 0;
  }
}

bool SlotSet::offer(NodeId node) {
  if (shade_[index_of(node)] > 0 || !shared_.may_rest[index_of(node)]) return false;
  slots_.push_back({node, shared_.buffer, shared_.classes});
  for (const NodeId near : shared_.shadow(node, shared_.buffer).nodes) ++shade_[index_of(near)];
  return true;
}

void SlotSet::drop(std::span<const PlaceIndex> slots) {
  for (const PlaceIndex slot : slots) {
    for (const NodeId near : shared_.shadow(slots_[slot].node, shared_.buffer).nodes) {
      --shade_[index_of(near)];
    }
  }
  std::erase_if(slots_, [&](const Place& slot) { return shade_[index_of(slot.node)] == 0; });
}

SlotFaults SlotSet::find_faults() {
  const auto faults_on = [&](const ClassGraph& graph) {
    MoveGraph moves(graph.shadow_map(slots_));
    SlotFaults faults = faults_of(moves, nodes_where(stations_, graph.holds));
    effort_ += moves.effort();
    return faults;
  };
  SlotFaults faults = faults_on(shared_);
  for (const ClassGraph& graph : area_.graphs) {
    if (faults.none() && graph.lanes.open() != shared_.lanes.open()) faults = faults_on(graph);
  }
  return faults;
}

bool SlotSet::drop_faulty(std::size_t first_new, Candidates& list) {
  bool put_back = false;
  while (slots_.size() > first_new) {
    SlotFaults faults = find_faults();
    if (faults.none()) {
      feasible_ = true;
      break;
    }
    const auto is_old = [&](PlaceIndex slot) { return slot < first_new; };
    std::erase_if(faults.cuts, is_old);
    std::erase_if(faults.stray, is_old);
    std::vector<PlaceIndex> culprits = faults.cuts.empty() ? faults.stray : faults.cuts;
    const std::size_t added = slots_.size() - first_new;
    const bool spent = effort_ >= most_effort_;
    if (culprits.empty() || spent) {
      culprits.resize(spent ? added : (added + 1) / 2);
      std::iota(culprits.begin(), culprits.end(), slots_.size() - culprits.size());
      for (std::size_t i = culprits.size(); added > 1 && i-- > 0;) {
        list.next.push_front(slots_[culprits[i]].node);
        put_back = true;
      }
    }
    drop(culprits);
  }
  return put_back;
}

bool SlotSet::take_next(Candidates& list, const ClassGraph& /*graph*/) {
  // In an area of up to this many nodes, a test is cheap enough to try nodes one by one.
  constexpr std::size_t nodes_tried_singly = 300;
  // With this first batch, an area of any size is gone through in a few tests.
  if (list.batch == 0) list.batch = 1 + list.next.size() / 256;
  const std::size_t before = slots_.size();
  while (slots_.size() == before && !list.next.empty() && effort_ < most_effort_) {
    for (; !list.next.empty() && slots_.size() < before + list.batch; list.next.pop_front()) {
      offer(list.next.front());
    }
    const bool put_back = drop_faulty(before, list);
    list.batch = put_back ? std::max<std::size_t>(1, slots_.size() - before)
                          : std::min(2 * list.batch, shade_.size());
    if (shared_.nodes.size() <= nodes_tried_singly) list.batch = 1;
  }
  return slots_.size() > before;
}

void SlotSet::take_all(std::span<const Place> wanted) {
  const std::vector<NodeId> nodes = nodes_of(wanted);
  Candidates list{.next = {nodes.begin(), nodes.end()}, .batch = nodes.size()};
  while (take_next(list, shared_)) {
  }
}

std::optional<LeftOut> SlotSet::bottleneck(std::span<const NodeId> nodes) {
  const auto node = std::ranges::find_if(nodes, [&](NodeId each) { return offer(each); });
  if (slots_.empty()) return std::nullopt;
  if (node == nodes.end()) {
    return LeftOut{
        slots_.front().node,
        "and every other node is taken, or too near one that is, so add nodes or parking bays"};
  }
  const SlotFaults faults = find_faults();
  const auto harms = [&](const char* before, NodeId other, const char* after) {
    return LeftOut{*node,
                   std::string("cannot hold a vehicle without ") + before +
                       name_of(shared_.lanes.layout(), other) + after +
                       ", so add a parking bay there",
                   {other}};
  };
  std::optional<LeftOut> found;
  if (!faults.cuts.empty()) {
    found = {slots_[faults.cuts.back()].node,
             "has no way round it, so add a bypass or a parking bay there"};
  } else if (!faults.stray.empty()) {
    found = harms("shutting ", slots_[faults.stray.front()].node, " in");
  } else if (!faults.unserved.empty()) {
    found = harms("blocking station ", faults.unserved.front(), "");
  }
  drop(std::array{static_cast<PlaceIndex>(slots_.size() - 1)});
  return found;
}

}  // namespace anchorsim::parking
