#include "anchorsim/planner/guard/retimer.hpp"

#include <algorithm>
#include <utility>

namespace anchorsim {
namespace {

constexpr Time close_behind(25'000);

}  // namespace

Retimer::Retimer(Schedule& schedule, const PassingOrder& order)
    : world_(schedule.world()), schedule_(schedule), order_(order), records_(schedule.size()) {}

std::vector<VehicleId> Retimer::retime(std::span<const VehicleId> vehicles,
                                       const Horizon& horizon) {
  for (const VehicleId vehicle : std::exchange(members_, {})) records_[index_of(vehicle)] = {};
  horizon_ = &horizon;
  for (const VehicleId vehicle : vehicles) include(vehicle, 0);
  while (!queue_.empty()) {
    const auto [old_start, vehicle, position] = queue_.top();
    queue_.pop();
    records_[index_of(vehicle)].queued[position] = false;
    place(vehicle, position);
  }
  return members_;
}

/// A block is a series of actions that move together. A run that has not begun is one block, so
/// that the vehicle waits where it stands anyway. One that is under way may be held up at any node
/// where waiting is allowed.
bool Retimer::begins_block(VehicleId vehicle, std::size_t position) const {
  const ActionQueue& queue = order_[vehicle];
  const std::deque<Action>& actions = queue.actions;
  if (position <= queue.cleared || actions[position].follows_wait) return true;
  const Step& before = actions[position - 1].step;
  if (before.turns() || !world_.roadmap.may_wait(before.node)) return false;
  if (actions[position].step.entry == 0) return true;
  const auto rolls = [](const Action& action) { return action.step.entry > 0; };
  return std::all_of(actions.begin() + static_cast<std::ptrdiff_t>(queue.cleared),
                     actions.begin() + static_cast<std::ptrdiff_t>(position), rolls);
}

/// Makes the vehicle a member, with a horizon of at least `count` actions that ends with a block.
void Retimer::include(VehicleId vehicle, std::size_t count) {
  Record& record = records_[index_of(vehicle)];
  if (!std::exchange(record.is_member, true)) {
    members_.push_back(vehicle);
    count = std::max(count, (*horizon_)(vehicle));
  }
  const std::size_t all = order_[vehicle].actions.size();
  const std::size_t known = record.starts.size();
  if (std::min(count, all) <= known) return;
  while (count < all && !begins_block(vehicle, count)) ++count;
  record.starts.resize(std::min(count, all), unplaced);
  record.queued.resize(record.starts.size());
  enqueue(vehicle, known);
}

void Retimer::enqueue(VehicleId vehicle, std::size_t position) {
  std::vector<bool>& queued = records_[index_of(vehicle)].queued;
  if (position >= queued.size()) return;
  while (!begins_block(vehicle, position)) --position;
  if (queued[position]) return;
  queued[position] = true;
  queue_.emplace(order_[vehicle].actions[position].start, vehicle, position);
}

/// For the first action. One that is under way is given the start that it would have needed, to end
/// when it now can.
Time Retimer::earliest_own_start(VehicleId vehicle) const {
  constexpr Time least_guess(500);
  const ActionQueue& queue = order_[vehicle];
  const Time now = schedule_.now();
  const Time held_until = schedule_[vehicle].held_until();
  if (queue.cleared == 0) return std::max(now, held_until);

  const Action& action = queue.actions.front();
  Time left = action.duration();
  Time from = std::max(queue.busy ? queue.since : now, held_until);
  if (action.step.drives()) {
    const DriveModel& model = world_.models.model(vehicle, action.step.loaded);
    const std::int64_t length =
        world_.roadmap.duration(world_.roadmap.resource(action.step.arc)).ticks();
    left = Time(model.cruise(action.step.arc).ticks() * (length - queue.place) /
                std::max<std::int64_t>(length, 1));
    if (model.rates() && (held_until > now || !queue.busy)) from += model.head_start(model.speed());
  }
  Time end = std::max(queue.begun + action.duration(), from + left);
  // What is overdue is given another quarter of the time that it has taken.
  if (end <= now) end = now + std::max(least_guess, Time((now - from).ticks() / 4));
  return end - action.duration();
}

void Retimer::place(VehicleId vehicle, std::size_t begin) {
  const ActionQueue& queue = order_[vehicle];
  const std::deque<Action>& actions = queue.actions;
  std::vector<Time>& starts = records_[index_of(vehicle)].starts;
  if (begin > 0 && starts[begin - 1] == unplaced) return;  // Its turn comes after the block before.
  Time start =
      begin > 0 ? starts[begin - 1] + actions[begin - 1].duration() : earliest_own_start(vehicle);
  std::size_t end = begin;
  do {
    const Action& action = actions[end];
    ++work_;
    if (!action.step.drives()) continue;
    Time claim = end < queue.cleared ? unplaced : order_.open_from(vehicle, action.step.arc);
    order_.each_conflict(vehicle, end, [&](const Conflict& other) {
      ++work_;
      if (!other.leads) return;
      Time rank = other.rank;
      if (const Record& theirs = records_[index_of(other.vehicle)]; theirs.is_member) {
        if (other.position >= theirs.starts.size() || theirs.starts[other.position] == unplaced)
          return;
        rank += theirs.starts[other.position] - order_[other.vehicle].actions[other.position].start;
      }
      claim = std::max(claim, rank - Time(other.link.low) + Time::tick());
    });
    start = std::max(start, claim + Time(action.step.lead) - (action.start - actions[begin].start));
  } while (++end < starts.size() && !begins_block(vehicle, end));
  if (start <= starts[begin]) return;

  for (std::size_t i = begin; i < end; ++i)
    starts[i] = start + (actions[i].start - actions[begin].start);
  for (std::size_t i = begin; i < end; ++i) {
    if (actions[i].step.drives()) push_followers(vehicle, i);
  }
  enqueue(vehicle, end);
}

void Retimer::push_followers(VehicleId vehicle, std::size_t position) {
  const Action& action = order_[vehicle].actions[position];
  const Time rank =
      order_.rank_of(action.step.arc, start_of(vehicle, position) + action.duration());
  order_.each_conflict(vehicle, position, [&](const Conflict& other) {
    ++work_;
    if (other.leads) return;
    const Action& theirs = order_[other.vehicle].actions[other.position];
    const std::vector<Time>& starts = records_[index_of(other.vehicle)].starts;
    const Time start = other.position < starts.size() ? starts[other.position] : theirs.start;
    if (start == unplaced || start - Time(theirs.step.lead) > rank + Time(other.link.high)) return;
    // A follower that is close joins a queue, whose times are needed. One that is further off only
    // needs a new path, and re-timing its old one would put ever more vehicles back.
    const bool is_close = theirs.start < schedule_.now() + close_behind;
    include(other.vehicle, is_close ? other.position + 1 : 0);
    enqueue(other.vehicle, other.position);
  });
}

Cut Retimer::publish(PlanEdit& edit, VehicleId vehicle, std::size_t kept) {
  const ActionQueue& queue = order_[vehicle];
  Step before = queue.last.step;
  const auto wait_until = [&](Time time) {
    steps_.push_back({.time = time, .node = before.node, .motion = {before.motion.heading, 0}});
  };
  steps_.clear();
  const std::size_t done = queue.last.number + 1;
  PlanProgress progress{done, queue.place, done, queue.cleared_place, done};
  const std::size_t count = records_[index_of(vehicle)].starts.size();
  Cut cut{done,
          before.node,
          std::max(schedule_.now(), schedule_[vehicle].held_until()),
          {before.motion.heading, 0}};
  for (std::size_t i = 0; i < count; ++i) {
    const Action& action = queue.actions[i];
    if (start_of(vehicle, i) > before.time) wait_until(start_of(vehicle, i));
    before = action.step;
    before.time = start_of(vehicle, i) + action.duration();
    steps_.push_back(before);
    if (i < queue.cleared) progress.cleared = done + steps_.size();
    if (i < queue.committed()) progress.committed = done + steps_.size();
    if (i + 1 != kept) continue;
    const bool rolls = kept < queue.actions.size() && queue.actions[kept].step.entry > 0;
    cut = {done + steps_.size(),
           before.node,
           before.time,
           {before.motion.heading, rolls ? before.motion.speed : 0}};
  }
  if (count == queue.actions.size()) wait_until(Time::forever());
  schedule_.set_progress(vehicle, progress);
  edit.retime(vehicle, {queue.last.number, queue.last.step.time, queue.charge}, steps_);
  return cut;
}

}  // namespace anchorsim
