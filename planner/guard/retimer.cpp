#include "anchorsim/planner/guard/retimer.hpp"

#include <algorithm>
#include <utility>

namespace anchorsim {
namespace {

/// Two blocks that depend on each other can each pull the other earlier by a tick, almost for ever.
/// This limits the rounds.
constexpr std::uint8_t most_pulls = 4;
/// A vehicle that claims an arc this soon after its leader has left it was waiting for that leader.
constexpr Time close_behind(1000);

}  // namespace

Retimer::Retimer(Schedule& schedule, Guard& guard)
    : world_(schedule.world()), schedule_(schedule), guard_(guard), records_(world_.fleet.count) {}

std::span<const Retimer::Change> Retimer::retime(std::span<const VehicleId> vehicles) {
  for (const VehicleId vehicle : vehicles) {
    surveyed(vehicle).changed = true;
    enqueue_all(vehicle);
  }
  settle(false);
  for (const VehicleId vehicle : vehicles) enqueue_all(vehicle);
  settle(true);

  changes_.clear();
  PlanEdit edit(schedule_);
  for (const VehicleId vehicle : std::exchange(surveyed_, {})) {
    const Record record = std::exchange(records_[index_of(vehicle)], {});
    if (!record.changed) continue;
    guard_.publish(edit, vehicle);
    changes_.push_back({vehicle, schedule_[vehicle].parked_from() - record.parked});
  }
  edit.commit();
  return changes_;
}

/// A run that has not begun is one block, so that the vehicle waits where it stands anyway. One
/// that has begun may be held up at any node where waiting is allowed.
Retimer::Record& Retimer::surveyed(VehicleId vehicle) {
  Record& record = records_[index_of(vehicle)];
  if (std::exchange(record.surveyed, true)) return record;
  const ActionQueue& queue = guard_[vehicle];
  surveyed_.push_back(vehicle);
  work_ += queue.actions.size();
  record.parked = schedule_[vehicle].parked_from();
  record.leaders.ends.reserve(queue.actions.size());
  record.followers.ends.reserve(queue.actions.size());
  bool under_way = true;
  for (std::uint32_t i = 0; i < queue.actions.size(); ++i) {
    const Action& action = queue.actions[i];
    const Step& before = i > 0 ? queue.actions[i - 1].step : queue.last.step;
    under_way = under_way && (action.step.entry > 0 || i < queue.cleared);
    const bool at_rest = action.step.entry == 0 && !before.turns();
    const bool may_wait = action.start > before.time ||
                          (world_.roadmap.may_wait(before.node) && (at_rest || under_way));
    if (i == 0 || i == queue.cleared || (i > queue.cleared && may_wait)) {
      record.blocks.push_back({i, i, action.start});
    }
    ++record.blocks.back().end;
    if (action.step.drives()) find_dependencies(vehicle, i);
    for (Dependencies* dependencies : {&record.leaders, &record.followers}) {
      dependencies->ends.push_back(static_cast<std::uint32_t>(dependencies->all.size()));
    }
  }
  record.leaders.all.shrink_to_fit();
  record.followers.all.shrink_to_fit();
  record.blocks.shrink_to_fit();
  // Its first actions may be out by less than called for a re-timing.
  enqueue(vehicle, 0);
  enqueue(vehicle, 1);
  return record;
}

/// Of each other vehicle, only its last drive before this one and its first after it count.
void Retimer::find_dependencies(VehicleId vehicle, std::uint32_t position) {
  Record& record = records_[index_of(vehicle)];
  guard_.each_conflict(vehicle, position, [&](const Guard::Use& use, bool earlier) {
    const std::uint32_t theirs = use.count - guard_[use.vehicle].done;
    Dependencies& dependencies = earlier ? record.leaders : record.followers;
    for (Dependency& dependency :
         std::span(dependencies.all).subspan(dependencies.begin_of(position))) {
      if (dependency.other != use.vehicle) continue;
      dependency.theirs =
          earlier ? std::max(dependency.theirs, theirs) : std::min(dependency.theirs, theirs);
      return;
    }
    dependencies.all.push_back({use.vehicle, theirs});
  });
}

void Retimer::enqueue(VehicleId vehicle, std::size_t block) {
  std::vector<Block>& blocks = records_[index_of(vehicle)].blocks;
  if (block >= blocks.size() || std::exchange(blocks[block].queued, true)) return;
  queue_.emplace(blocks[block].rank, vehicle, static_cast<std::uint32_t>(block));
}

void Retimer::enqueue_all(VehicleId vehicle) {
  for (std::size_t i = 0; i < records_[index_of(vehicle)].blocks.size(); ++i) enqueue(vehicle, i);
}

void Retimer::settle(bool earlier) {
  while (!queue_.empty()) {
    const auto [rank, vehicle, number] = queue_.top();
    queue_.pop();
    Block& block = records_[index_of(vehicle)].blocks[number];
    block.queued = false;
    const bool pulls = earlier && block.pulls < most_pulls;
    block.pulls += pulls ? 1 : 0;
    if (place(vehicle, block, pulls)) enqueue(vehicle, number + 1);
  }
}

Time Retimer::earliest_start(VehicleId vehicle, const Block& block) const {
  const ActionQueue& queue = guard_[vehicle];
  Time start = std::max({block.begin > 0 ? queue.actions[block.begin - 1].step.time : queue.since,
                         schedule_.now(), schedule_[vehicle].held_until()});
  const Dependencies& leaders = records_[index_of(vehicle)].leaders;
  Time offset;
  for (std::uint32_t i = block.begin; i < block.end; ++i) {
    const Action& action = queue.actions[i];
    Time claim;
    if (action.step.drives()) claim = schedule_.closed_until(action.step.arc);
    if (!world_.roadmap.lifts().rides_with(action.step.arc).empty()) {
      claim = std::max(claim, guard_.free_from(vehicle, action.step.arc));
    }
    for (const Dependency& leader : leaders.at(i)) {
      const Step& theirs = guard_[leader.other].actions[leader.theirs].step;
      const Time cabin = world_.roadmap.lifts().cabin(theirs.arc, action.step.arc);
      claim = std::max(claim, theirs.time + cabin + Time::tick());
    }
    if (claim > schedule_.now()) start = std::max(start, claim + Time(action.step.lead) - offset);
    offset += action.duration;
  }
  return start;
}

/// Returns whether the block has moved.
bool Retimer::place(VehicleId vehicle, const Block& block, bool earlier) {
  const ActionQueue& queue = guard_[vehicle];
  const Time now = schedule_.now();
  Time start = queue.since;
  if (block.begin >= queue.cleared) {
    start = earliest_start(vehicle, block);
    if (!earlier) start = std::max(start, queue.actions[block.begin].start);
  }
  bool moved = false;
  for (std::size_t i = block.begin; i < block.end; ++i) {
    Time end = start + queue.actions[i].duration;
    // What is overdue is given another quarter of the time that it has taken.
    if (end < now) end = now + Time(std::max<std::int64_t>((now - start).ticks() / 4, 1000));
    moved = shift(vehicle, i, start, end) || moved;
    start = end;
  }
  return moved;
}

bool Retimer::shift(VehicleId vehicle, std::size_t position, Time start, Time end) {
  Action& action = guard_.actions_of(vehicle)[position];
  if (action.start == start && action.step.time == end) return false;
  Record& record = records_[index_of(vehicle)];
  record.changed = true;
  action.start = start;
  const Time old_end = std::exchange(action.step.time, end);
  for (const Dependency& dependency : record.followers.at(position)) {
    const Action& theirs = guard_[dependency.other].actions[dependency.theirs];
    const Time claim =
        theirs.claim() - world_.roadmap.lifts().cabin(action.step.arc, theirs.step.arc);
    if (claim > end && (end >= old_end || claim > old_end + close_behind)) continue;
    const std::vector<Block>& blocks = surveyed(dependency.other).blocks;
    enqueue(dependency.other,
            std::ranges::upper_bound(blocks, dependency.theirs, {}, &Block::end) - blocks.begin());
  }
  return true;
}

}  // namespace anchorsim
