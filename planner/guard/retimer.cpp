#include "anchorsim/planner/guard/retimer.hpp"

#include <algorithm>
#include <utility>

namespace anchorsim {
namespace {

/// Vehicles that follow one another in turn gain on each other in small steps, so this is cut
/// short.
constexpr std::size_t most_pulls = 12;
/// One that claims a stretch this soon after its leader has left was waiting for it.
constexpr Time close_behind(1000);

}  // namespace

Retimer::Retimer(Traffic& traffic, Guard& guard)
    : traffic_(traffic), guard_(guard), records_(traffic.fleet.count) {}

std::span<const Retimer::Change> Retimer::retime(std::span<const VehicleId> vehicles) {
  for (const VehicleId vehicle : vehicles) enqueue(vehicle);
  settle(false);
  for (const VehicleId vehicle : vehicles) records_[index_of(vehicle)].changed = true;
  for (const VehicleId vehicle : surveyed_) enqueue(vehicle);
  settle(true);

  changes_.clear();
  for (const VehicleId vehicle : std::exchange(surveyed_, {})) {
    const Record record = std::exchange(records_[index_of(vehicle)], {});
    if (!record.changed) continue;
    guard_.publish(vehicle);
    changes_.push_back({vehicle, traffic_.schedule[vehicle].parked_from() - record.parked});
  }
  return changes_;
}

void Retimer::enqueue(VehicleId vehicle) {
  if (!std::exchange(records_[index_of(vehicle)].queued, true)) queue_.push_back(vehicle);
}

void Retimer::settle(bool earlier) {
  for (; !queue_.empty(); queue_.pop_front()) {
    const VehicleId vehicle = queue_.front();
    Record& record = records_[index_of(vehicle)];
    record.queued = false;
    if (record.may_wait.empty()) survey(vehicle);
    if (!earlier || ++record.pulls <= most_pulls) place(vehicle, earlier);
  }
}

/// A run that has not begun is moved whole, so that the vehicle waits where it stands anyway. One
/// that has begun may be held up at any node where waiting is allowed.
void Retimer::survey(VehicleId vehicle) {
  Record& record = records_[index_of(vehicle)];
  const Agenda& agenda = guard_[vehicle];
  surveyed_.push_back(vehicle);
  work_ += agenda.actions.size();
  record.parked = traffic_.schedule[vehicle].parked_from();
  bool under_way = true;
  for (std::uint32_t i = 0; i < agenda.actions.size(); ++i) {
    const Action& action = agenda.actions[i];
    const Step& before = i > 0 ? agenda.actions[i - 1].step : agenda.last.step;
    under_way = under_way && (action.step.entry > 0 || i < agenda.cleared);
    const bool at_rest = action.step.entry == 0 && !before.turns();
    record.may_wait.push_back(i == agenda.cleared || action.start > before.time ||
                              (traffic_.roadmap.may_wait(before.node) && (at_rest || under_way)));
    if (!action.step.drives()) continue;

    // Of each other vehicle, only its last drive before this one and its first after it count.
    guard_.each_rival(vehicle, i, [&](const Guard::Use& use, bool earlier) {
      const std::uint32_t theirs = use.count - guard_[use.vehicle].done;
      std::vector<Tie>& ties = earlier ? record.leaders : record.followers;
      for (auto tie = ties.rbegin(); tie != ties.rend() && tie->position == i; ++tie) {
        if (tie->other != use.vehicle) continue;
        tie->theirs = earlier ? std::max(tie->theirs, theirs) : std::min(tie->theirs, theirs);
        return;
      }
      ties.push_back({i, use.vehicle, theirs});
    });
  }
  record.may_wait.push_back(true);
}

void Retimer::place(VehicleId vehicle, bool earlier) {
  const Record& record = records_[index_of(vehicle)];
  const Agenda& agenda = guard_[vehicle];
  const Time now = traffic_.schedule.now();
  Time free = agenda.since;
  for (std::size_t i = 0; i < agenda.cleared; ++i) {
    Time end = free + agenda.actions[i].duration;
    // What is overdue is given another quarter of the time that it has taken.
    if (end < now) end = now + Time(std::max<std::int64_t>((now - free).ticks() / 4, 1000));
    shift(vehicle, i, free, end);
    free = end;
  }
  free = std::max({free, now, traffic_.schedule[vehicle].held_until()});

  auto leader = record.leaders.begin();
  for (std::size_t first = agenda.cleared, end = first; first < agenda.actions.size();
       first = end) {
    Time start = earlier ? free : std::max(free, agenda.actions[first].start);
    for (Time offset; end == first || !record.may_wait[end]; ++end) {
      const Action& action = agenda.actions[end];
      const auto claim_from = [&](Time time) {
        if (time > now) start = std::max(start, time + Time(action.step.lead) - offset);
      };
      for (; leader != record.leaders.end() && leader->position <= end; ++leader) {
        const Time left = guard_[leader->other].actions[leader->theirs].step.time;
        claim_from(left + Time::tick());
      }
      if (action.step.drives()) {
        claim_from(
            traffic_.schedule.graph().closed_until(traffic_.roadmap.resource(action.step.arc)));
      }
      offset += action.duration;
    }
    for (std::size_t i = first; i < end; ++i, start = free) {
      free = start + agenda.actions[i].duration;
      shift(vehicle, i, start, free);
    }
  }
}

void Retimer::shift(VehicleId vehicle, std::size_t position, Time start, Time end) {
  Action& action = guard_.actions_of(vehicle)[position];
  if (action.start == start && action.step.time == end) return;
  Record& record = records_[index_of(vehicle)];
  record.changed = true;
  action.start = start;
  const Time old_end = std::exchange(action.step.time, end);
  for (const Tie& tie : std::ranges::equal_range(record.followers, position, {}, &Tie::position)) {
    const Time claim = guard_[tie.other].actions[tie.theirs].claim();
    if (claim <= end || (end < old_end && claim <= old_end + close_behind)) enqueue(tie.other);
  }
}

}  // namespace anchorsim
