#include "anchorsim/planner/plans/plan.hpp"

#include <algorithm>
#include <tuple>

namespace anchorsim {

Plan::Plan(NodeId start, const BatteryModel* battery, double charge) : battery_(battery) {
  steps_.push_back({Time(), start});
  steps_.push_back({Time::forever(), start});
  if (battery == nullptr) return;
  charges_.push_back(charge);
  count_charges_from(1);
}

void Plan::count_charges_from(std::size_t first) {
  if (battery_ == nullptr) return;
  charges_.truncate(first);
  for (std::size_t i = first; i < steps_.size(); ++i)
    charges_.push_back(
        battery_->after(charges_.back(), steps_[i], steps_[i - 1].time, steps_[i].time));
}

void Plan::forget_past(Time now, std::size_t unsent, Time memory) {
  std::size_t over = 0;
  while (over + 1 < steps_.size() && steps_[over + 1].time <= now - memory &&
         forgotten_ + over + 1 < unsent) {
    ++over;
  }
  steps_.drop_front(over);
  if (battery_ != nullptr) charges_.drop_front(over);
  forgotten_ += over;
  while (!calls_.empty() && calls_[0].step < forgotten_) calls_.drop_front(1);
  for (std::size_t i = 0; i < jobs_.size() && jobs_[i].picked_up <= now;) {
    if (jobs_[i].delivered > now || jobs_[i].delivery_step >= unsent) {
      ++i;
      continue;
    }
    last_delivery_ = std::max(last_delivery_, jobs_[i].delivered);
    ++deliveries_;
    jobs_.erase(i);
    demands_.erase(i);
  }
}

std::size_t Plan::first_of_trip(std::size_t count) const {
  while (count > 0 && !jobs_[--count].starts_empty) {
  }
  return count;
}

std::size_t Plan::last_stop_of(std::size_t count) const {
  const std::size_t end = count < jobs_.size() ? jobs_[count].pickup_step : SIZE_MAX;
  std::size_t last = jobs_[count - 1].pickup_step;
  for (std::size_t i = first_of_trip(count); i < count; ++i) {
    if (jobs_[i].delivered != Time::forever() && jobs_[i].delivery_step < end)
      last = std::max(last, jobs_[i].delivery_step);
  }
  for (const PlannedStop& call : calls_.items()) {
    if (call.step < end) last = std::max(last, call.step);
  }
  return last;
}

void Plan::replace(std::size_t keep, std::span<const Step> steps) {
  std::size_t jobs = jobs_.size();
  while (jobs > 0 && jobs_[jobs - 1].pickup_step >= keep) --jobs;
  jobs_.truncate(jobs);
  demands_.truncate(jobs);
  while (!calls_.empty() && calls_.back().step >= keep) calls_.truncate(calls_.size() - 1);
  // If the cut falls between a pickup and its delivery, the job has no delivery for now.
  std::size_t loads = 0;
  for (std::size_t i = first_of_trip(jobs); i < jobs; ++i) {
    if (jobs_[i].delivery_step >= keep)
      std::tie(jobs_[i].delivered, jobs_[i].delivery_step) = std::pair(Time::forever(), SIZE_MAX);
    loads += jobs_[i].delivered == Time::forever() ? 1 : 0;
  }
  steps_.truncate(keep - forgotten_);

  for (const Step& step : steps) {
    const std::size_t number = forgotten_ + steps_.size();
    if (step.event == Event::picked_up) {
      jobs_.push_back({.loading = steps_.back().time,
                       .picked_up = step.time,
                       .delivered = Time::forever(),
                       .pickup = step.node,
                       .pickup_step = number,
                       .delivery_step = SIZE_MAX,
                       .starts_empty = loads++ == 0});
      demands_.push_back(step.demand);
    } else if (step.event == Event::delivered) {
      std::size_t i = jobs_.size() - 1;
      while (demands_[i] != step.demand) --i;
      jobs_[i].delivered = step.time;
      jobs_[i].dropoff = step.node;
      jobs_[i].delivery_step = number;
      --loads;
    } else if (step.event == Event::called) {
      calls_.push_back({{step.node, step.event, step.demand}, number});
    }
    steps_.push_back(step);
  }
  count_charges_from(keep - forgotten_);
}

void Plan::record(const StepReport& report) {
  const auto [number, time, charge] = report;
  if (battery_ != nullptr) charges_[number - forgotten_] = charge;
  for (std::size_t i = 0; forgotten_ + i < number; ++i)
    steps_[i].time = std::min(steps_[i].time, time);
  steps_[number - forgotten_].time = time;
  for (std::size_t i = 0; i < jobs_.size() && jobs_[i].pickup_step <= number; ++i) {
    Job& job = jobs_[i];
    job.loading = std::min(job.loading, time);
    job.picked_up = std::min(job.picked_up, time);
    if (job.delivery_step > number) continue;
    job.delivered = job.delivery_step == number ? time : std::min(job.delivered, time);
  }
}

/// Moves a cut on, past what the vehicle has been cleared for or should have claimed by now.
Cut Plan::past_claims(Cut cut, Time now) const {
  if (cut.keep < cleared_) cut = cut_behind(cleared_ - 1);
  for (std::size_t i = cut.keep - forgotten_; i < steps_.size() && !steps_[i].waits(); ++i) {
    if (!steps_[i].drives()) continue;
    if (steps_[i - 1].time - Time(steps_[i].lead) >= now) break;
    cut = cut_behind(forgotten_ + i);
  }
  return cut;
}

Cut Plan::cut_at(Time now) const {
  now = settled(now);
  std::size_t i = 0;
  while (steps_[i + 1].time <= now) ++i;
  const Step& next = steps_[i + 1];
  const bool under_way =
      next.event != Event::none || steps_[i].turns() || (!next.waits() && steps_[i].time < now);
  if (!under_way) {
    const Cut here = cut_behind(forgotten_ + i);
    // A stopped vehicle is cut at the stop's end, so that its next work does not count as begun.
    const Time time = next.waits() ? std::max(now, held_until_) : now;
    return past_claims({here.keep, here.node, time, here.motion}, now);
  }
  // Handling begins the moment that the vehicle arrives, so it is kept once begun, and not before.
  do {
    ++i;
  } while (!steps_[i].drives() && steps_[i].event == Event::none);
  return past_claims(cut_behind(forgotten_ + i), now);
}

Cut Plan::cut_after(std::size_t count, Time now) const {
  return count == 0 ? cut_at(now) : cut_after_step(last_stop_of(count), now);
}

Cut Plan::cut_after_step(std::size_t number, Time now) const {
  if (number < forgotten_ || steps_[number - forgotten_].time <= settled(now)) return cut_at(now);
  return past_claims(cut_behind(number), settled(now));
}

std::size_t Plan::last_step_before(Time time) const {
  const auto steps = steps_.items();
  const auto later = std::partition_point(steps.begin() + 1, steps.end(),
                                          [&](const Step& step) { return step.time < time; });
  return forgotten_ + (later - steps.begin()) - 1;
}

double Plan::charge_at(Time time) const {
  if (battery_ == nullptr) return 1;
  const std::size_t i = last_step_before(time) - forgotten_;
  const Time start = steps_[i].time;
  const double part =
      (time - start).seconds() / std::max(steps_[i + 1].time - start, Time::tick()).seconds();
  return battery_->after(charges_[i], steps_[i + 1], start, time, std::clamp(part, 0.0, 1.0));
}

bool Plan::makes_way_from(std::size_t number) const {
  const std::span<const Step> steps = steps_from(number);
  return std::any_of(steps.rbegin(), steps.rend(),
                     [](const Step& step) { return step.doing == Doing::making_way; });
}

std::size_t Plan::loads_after(std::size_t keep) const {
  const std::size_t loaded =
      std::ranges::lower_bound(jobs(), keep, {}, &Job::pickup_step) - jobs().begin();
  std::size_t loads = 0;
  for (std::size_t i = first_of_trip(loaded); i < loaded; ++i)
    loads += jobs_[i].delivery_step >= keep ? 1 : 0;
  return loads;
}

std::vector<PlannedStop> Plan::stops_from(std::size_t keep) const {
  std::vector<PlannedStop> stops;
  std::ranges::copy_if(calls_.items(), std::back_inserter(stops),
                       [&](const PlannedStop& call) { return call.step >= keep; });
  for (std::size_t i = 0; i < jobs_.size(); ++i) {
    const Job& job = jobs_[i];
    if (job.pickup_step >= keep)
      stops.push_back({{job.pickup, Event::picked_up, demands_[i]}, job.pickup_step});
    if (job.delivery_step >= keep && job.delivery_step != SIZE_MAX)
      stops.push_back({{job.dropoff, Event::delivered, demands_[i]}, job.delivery_step});
  }
  std::ranges::sort(stops, {}, &PlannedStop::step);
  return stops;
}

bool Plan::has_made(const StationStop& stop, std::size_t keep) const {
  const auto job = std::ranges::find(demands(), stop.demand);
  if (stop.event == Event::none || job == demands().end()) return false;
  const Job& own = jobs_[job - demands().begin()];
  // Only a whole route is ever kept, so a load's calls are made once it is delivered.
  return (stop.event == Event::picked_up ? own.pickup_step : own.delivery_step) < keep;
}

bool Plan::is_interleaved() const {
  return !calls_.empty() ||
         (!jobs_.empty() && !std::ranges::all_of(jobs().subspan(1), &Job::starts_empty));
}

std::size_t Plan::begun(Time now) const {
  std::size_t count = 0;
  while (count < jobs_.size() &&
         (jobs_[count].loading <= settled(now) || jobs_[count].pickup_step < cleared_)) {
    ++count;
  }
  return count;
}

std::optional<Time> Plan::next_event(Time now) const {
  Time next = Time::forever();
  for (const Job& job : jobs()) {
    if (job.picked_up > now) return std::min(next, job.picked_up);
    if (job.delivered > now) next = std::min(next, job.delivered);
  }
  return next == Time::forever() && loads_after(SIZE_MAX) == 0 ? std::nullopt : std::optional(next);
}

}  // namespace anchorsim
