#include "anchorsim/framework/sim/shop_floor.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/framework/sim/disturbance_sampler.hpp"

namespace anchorsim::sim {

ShopFloor::ShopFloor(const Scenario& scenario, DemandQueue& demands)
    : scenario_(scenario),
      plant_(scenario.plant),
      demands_(demands),
      banker_(plant_),
      places_(scenario.seed, "job places"),
      machines_(plant_.machines.size()) {
  for (std::size_t i = 0; i < plant_.routes.size(); ++i)
    to_restart_.insert(to_restart_.end(), plant_.routes[i].in_progress, i);
}

Time ShopFloor::next_job() const {
  return listed_started_ < plant_.jobs.size() ? plant_.jobs[listed_started_].release
                                              : Time::forever();
}

bool ShopFloor::is_done() const {
  return unfinished_ == 0 && to_restart_.empty() && next_job() == Time::forever();
}

void ShopFloor::record(Plant& plant) const {
  plant.jobs.clear();
  for (const Part& part : parts_) plant.jobs.push_back(part.job);
  plant.operations = operations_;
}

/// Two jobs that come back to their origin do not share one, while there are others.
NodeId ShopFloor::draw_origin(const RouteStep& step) {
  const std::size_t first = places_.below(step.stations.size());
  for (std::size_t tries = 0; tries < 4 * step.stations.size(); ++tries) {
    const NodeId station = step.stations[tries == 0 ? first : places_.below(step.stations.size())];
    if (!origins_in_use_.contains(station)) return station;
  }
  return step.stations[first];
}

void ShopFloor::start(Job job) {
  const std::vector<RouteStep>& steps = plant_.routes[job.route].steps;
  Part& part =
      parts_.emplace_back(Part{.job = std::move(job), .station = draw_origin(steps.front())});
  if (std::ranges::any_of(steps, [](const RouteStep& step) {
        return step.stations.empty() && step.machines.empty();
      }))
    origins_in_use_.insert(part.origin.emplace(part.station));
  ++unfinished_;
  line_up(id_at<JobId>(parts_.size() - 1));
}

void ShopFloor::start_in_progress(std::size_t route, Time now) {
  if (now > plant_.until || restarted_ == plant_.most_started) return;
  const Route& own = plant_.routes[route];
  start({"j" + std::to_string(plant_.jobs.size() + ++restarted_), now, route, own.priority,
         own.due_in ? std::optional(now + *own.due_in) : std::nullopt, own.vehicle_class});
}

void ShopFloor::line_up(JobId id) {
  const Part& part = parts_[index_of(id)];
  lines_[{part.job.route, part.step, part.berth}].emplace(-part.job.priority, id);
}

void ShopFloor::advance(Time now) {
  while (next_job() <= now) start(plant_.jobs[listed_started_++]);
  for (const std::size_t route : std::exchange(to_restart_, {})) start_in_progress(route, now);
  // After each move, the most urgent of all gets the next try.
  for (bool moved = true; std::exchange(moved, false);) {
    std::map<Line::value_type, Stage> heads;
    for (const auto& [stage, line] : lines_) heads.emplace(*line.begin(), stage);
    for (auto head = heads.begin(); head != heads.end() && !moved; ++head) {
      moved = try_to_move(head->first.second, now);
      if (moved && lines_[head->second].erase(head->first) > 0 && lines_[head->second].empty())
        lines_.erase(head->second);
    }
  }
}

bool ShopFloor::try_to_move(JobId id, Time now) {
  const std::optional<Berth> berth = parts_[index_of(id)].berth;
  if (!berth || berth->bay == Bay::out) return try_to_ship(id, now);
  return berth->bay == Bay::in ? try_to_start_work(id, now) : try_to_clear(id, now);
}

bool ShopFloor::try_to_start_work(JobId id, Time now) {
  Part& part = parts_[index_of(id)];
  Berth next = part.berth.value();
  next.bay = Bay::work;
  if (!banker_.try_to_move(part.berth, next)) return false;
  const Machine& machine = plant_.machines[index_of(next.machine)];
  MachineState& state = machines_[index_of(next.machine)];
  // The same part takes the same time at a step, whatever else a study changes.
  Random random(scenario_.seed, part.job.id + " at step " + std::to_string(part.step));
  state.due = now + varied_time(machine.time, machine.spread, random);
  state.part = id;
  part.berth = next;
  part.operation = operations_.size();
  operations_.push_back({.machine = next.machine, .brought_by = part.brought_by, .start = now});
  return true;
}

void ShopFloor::finish_work(MachineId machine, Time now) {
  MachineState& state = machines_[index_of(machine)];
  state.due.reset();
  --state.bound_here;
  operations_[parts_[index_of(state.part.value())].operation.value()].done = now;
  line_up(state.part.value());
}

bool ShopFloor::try_to_clear(JobId id, Time now) {
  Part& part = parts_[index_of(id)];
  Berth next = part.berth.value();
  next.bay = Bay::out;
  const Machine& machine = plant_.machines[index_of(next.machine)];
  MachineState& state = machines_[index_of(next.machine)];
  if (state.lying_out == machine.buffer_out || !banker_.try_to_move(part.berth, next)) return false;
  ++state.lying_out;
  operations_[part.operation.value()].cleared = now;
  part.berth = next;
  part.station = machine.out;
  part.leaving = next.machine;
  line_up(id);
  return true;
}

std::vector<MachineId> ShopFloor::least_busy_first(const RouteStep& step) const {
  std::vector<MachineId> machines = step.machines;
  std::ranges::stable_sort(machines, {}, [&](MachineId id) {
    return std::pair(machines_[index_of(id)].bound_here, machines_[index_of(id)].last_chosen);
  });
  return machines;
}

/// To the next step at which it leaves its vehicle.
bool ShopFloor::try_to_ship(JobId id, Time now) {
  Part& part = parts_[index_of(id)];
  const std::vector<RouteStep>& steps = plant_.routes[part.job.route].steps;
  std::size_t next = part.step + 1;
  while (!steps[next].machines.empty() &&
         plant_.machines[index_of(steps[next].machines.front())].keeps_vehicle)
    ++next;
  const RouteStep& step = steps[next];
  std::optional<Berth> berth;
  for (const MachineId machine : least_busy_first(step)) {
    const Berth in{part.job.route, next, machine, Bay::in};
    if (!berth && banker_.try_to_move(part.berth, in)) berth = in;
  }
  if (step.machines.empty()) {
    // At a plain station it holds nothing, and so keeps no other part from finishing.
    banker_.try_to_move(part.berth, std::nullopt);
  } else if (!berth) {
    return false;
  }
  part.berth = berth;
  const NodeId dropoff = berth ? plant_.machines[index_of(berth->machine)].in
                         : step.stations.empty()
                             ? part.origin.value()
                             : step.stations[places_.below(step.stations.size())];
  release(id, next, dropoff, now);
  return true;
}

void ShopFloor::release(JobId id, std::size_t step, NodeId dropoff, Time now) {
  Part& part = parts_[index_of(id)];
  const std::vector<RouteStep>& steps = plant_.routes[part.job.route].steps;
  const auto send_to = [&](MachineId machine) {
    ++machines_[index_of(machine)].bound_here;
    machines_[index_of(machine)].last_chosen = now + Time::tick();
    return plant_.machines[index_of(machine)].in;
  };
  Ties ties{.job = id};
  for (std::size_t i = part.step + 1; i < step; ++i)
    ties.calls.push_back(send_to(least_busy_first(steps[i]).front()));
  if (part.berth) send_to(part.berth->machine);
  demands_.add({.id = part.job.id + "." + std::to_string(step),
                .release = now,
                .pickup = part.station,
                .dropoff = dropoff,
                .priority = part.job.priority,
                .deadline = step + 1 == steps.size() ? part.job.deadline : std::nullopt,
                .vehicle_class = part.job.vehicle_class,
                .pickup_group = part.step == 0 && !part.origin ? steps.front().group : std::nullopt,
                .dropoff_group = steps[step].group,
                .ties = std::make_shared<Ties>(std::move(ties))});
  part.step = step;
}

void ShopFloor::note(const Waypoint& handled) {
  const std::optional<JobId> id = demands_[handled.demand].job();
  if (!id) return;
  Part& part = parts_[index_of(*id)];
  if (handled.event == Event::delivered) return arrive(*id, handled);
  if (handled.event == Event::picked_up && part.leaving) {
    --machines_[index_of(*std::exchange(part.leaving, std::nullopt))].lying_out;
    operations_[part.operation.value()].taken_by = handled.demand;
  }
  for (std::size_t i = 0; handled.event == Event::called && i < machines_.size(); ++i) {
    if (plant_.machines[i].keeps_vehicle && plant_.machines[i].in == handled.node)
      --machines_[i].bound_here;
  }
}

void ShopFloor::arrive(JobId id, const Waypoint& delivery) {
  Part& part = parts_[index_of(id)];
  const Route& route = plant_.routes[part.job.route];
  part.station = delivery.node.value();
  part.brought_by = delivery.demand;
  if (part.step + 1 < route.steps.size()) return line_up(id);
  --unfinished_;
  if (part.origin) origins_in_use_.erase(origins_in_use_.find(*part.origin));
  if (route.in_progress > 0) to_restart_.push_back(part.job.route);
}

}  // namespace anchorsim::sim
