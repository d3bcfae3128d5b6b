#include "anchorsim/planner/parking/slot_set.hpp"

#include <algorithm>
#include <numeric>

#include "anchorsim/models/random.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

/// On a layout of up to this many nodes, a test is cheap enough to try places one by one.
constexpr std::size_t nodes_tried_singly = 300;

}  // namespace

SlotSet::SlotSet(SlotTask& task, std::span<const NodeId> slots)
    : task_(&task), shade_(task.ground.layout().nodes.size()) {
  for (const NodeId node : slots) offer(node);
  sound_ = !slots_.empty() && judge().none();
}

bool SlotSet::offer(NodeId node) {
  if (shade_[index_of(node)] > 0 || task_->ground.barred(node)) return false;
  slots_.push_back(node);
  const Shadow& shadow = shadows_.emplace_back(task_->ground.shadow(node));
  for (const NodeId near : shadow.nodes) ++shade_[index_of(near)];
  return true;
}

void SlotSet::drop(std::span<const Place> places) {
  std::size_t kept = places.empty() ? slots_.size() : places.front();
  for (std::size_t i = kept; i < slots_.size(); ++i) {
    if (!places.empty() && places.front() == i) {
      for (const NodeId near : shadows_[i].nodes) --shade_[index_of(near)];
      places = places.subspan(1);
    } else {
      slots_[kept] = slots_[i];
      shadows_[kept++] = std::move(shadows_[i]);
    }
  }
  slots_.resize(kept);
  shadows_.resize(kept);
}

SlotFaults SlotSet::judge() {
  MoveGraph moves = graph();
  SlotFaults faults = faults_of(moves, task_->stations);
  std::size_t effort = moves.effort();
  for (const Shadow& shadow : shadows_) effort += shadow.arcs.size() / 4;
  task_->effort_left -= std::min(task_->effort_left, effort);
  return faults;
}

void SlotSet::try_newest() {
  std::uint64_t hash = 0;
  for (const NodeId slot : slots_) hash += Random(index_of(slot), "").next();
  if (!task_->spoiled.contains(hash) && judge().none()) {
    sound_ = true;
    return;
  }
  task_->spoiled.insert(hash);
  drop(std::array{static_cast<Place>(slots_.size() - 1)});
}

bool SlotSet::thin(std::size_t first_new, std::vector<NodeId>& queue) {
  bool put_back = false;
  while (slots_.size() > first_new) {
    if (slots_.size() == first_new + 1) {
      try_newest();
      break;
    }
    SlotFaults faults = judge();
    if (faults.none()) {
      sound_ = true;
      break;
    }
    const auto is_old = [&](Place slot) { return slot < first_new; };
    std::erase_if(faults.cuts, is_old);
    std::erase_if(faults.stray, is_old);
    std::vector<Place> culprits = faults.cuts.empty() ? faults.stray : faults.cuts;
    if (culprits.empty() || task_->effort_left == 0) {
      const std::size_t added = slots_.size() - first_new;
      culprits.resize(task_->effort_left == 0 ? added : (added + 1) / 2);
      std::iota(culprits.begin(), culprits.end(), slots_.size() - culprits.size());
      queue.insert(queue.end(), slots_.rbegin(), slots_.rbegin() + std::ssize(culprits));
      put_back = true;
    }
    drop(culprits);
  }
  return put_back;
}

void SlotSet::grow(std::span<const NodeId> places, std::size_t batch) {
  const bool singly = shade_.size() <= nodes_tried_singly;
  std::vector<NodeId> queue(places.rbegin(), places.rend());
  while (!queue.empty() && !can_stop()) {
    const std::size_t before = slots_.size();
    for (; !queue.empty() && slots_.size() < before + batch; queue.pop_back()) offer(queue.back());
    const bool put_back = thin(before, queue);
    batch = singly ? 1 : put_back ? std::max<std::size_t>(1, slots_.size() - before) : 2 * batch;
    batch = std::min(batch, places.size());
  }
}

std::optional<LeftOut> SlotSet::obstacle(std::span<const NodeId> places) {
  const auto place = std::ranges::find_if(places, [&](NodeId node) { return offer(node); });
  if (slots_.empty()) return std::nullopt;
  if (place == places.end()) {
    return LeftOut{
        slots_.front(),
        "and every other node is taken, or too near one that is, so add nodes or parking bays",
        {}};
  }
  const SlotFaults faults = judge();
  const auto name = [&](NodeId node) { return name_of(task_->ground.layout(), node); };
  std::optional<LeftOut> found;
  if (!faults.cuts.empty()) {
    found = {slots_[faults.cuts.back()],
             "has no way round it, so add a bypass or a parking bay there",
             {}};
  } else if (!faults.stray.empty()) {
    const NodeId stray = slots_[faults.stray.front()];
    found = {
        *place,
        "cannot hold a vehicle without shutting " + name(stray) + " in, so add a parking bay there",
        {stray}};
  } else if (!faults.unserved.empty()) {
    const NodeId station = faults.unserved.front();
    found = {*place,
             "cannot hold a vehicle without blocking station " + name(station) +
                 ", so add a parking bay there",
             {station}};
  }
  drop(std::array{static_cast<Place>(slots_.size() - 1)});
  return found;
}

}  // namespace anchorsim::siting
