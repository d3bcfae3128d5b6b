#include "anchorsim/framework/metrics/plant_figures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/metrics/service.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// A machine that works for this share of the time limits the plant, whatever else vehicles wait
/// for.
constexpr double flat_out = 0.9;
/// From this share on, parts that come at random times queue for long.
constexpr double busy_machine = 0.8;

/// One part's time at a machine, with the moment from which it was there to be worked on.
struct Stay {
  Time arrived;
  Time start;
  Time done;
  Time cleared;
};

MachineUse use_of(const Machine& machine, std::vector<Stay> stays, Time warmup) {
  MachineUse use{machine.name};
  std::ranges::sort(stays, {}, &Stay::start);
  if (stays.empty() || stays.back().cleared <= std::max(warmup, stays.front().start)) {
    use.parts = std::ranges::count_if(stays, [&](const Stay& stay) { return stay.done >= warmup; });
    return use;
  }
  const Time from = std::max(warmup, stays.front().start);
  const auto counted = [&](Time start, Time end) {
    return std::max(Time(), end - std::max(start, from));
  };
  Time working;
  Time blocked;
  Time first_waiting = Time::forever();
  for (std::size_t i = stays.size(); i-- > 0;) {
    const Stay& stay = stays[i];
    use.parts += stay.done >= warmup ? 1 : 0;
    working += counted(stay.start, stay.done);
    first_waiting = std::min(first_waiting, stay.arrived);
    blocked += counted(stay.done, stay.cleared);
    if (i > 0) blocked += counted(std::max(first_waiting, stays[i - 1].cleared), stay.start);
  }
  const Time whole = stays.back().cleared - from;
  use.working = working.seconds() / whole.seconds();
  use.blocked = blocked.seconds() / whole.seconds();
  use.starved = std::max(Time(), whole - working - blocked).seconds() / whole.seconds();
  return use;
}

void measure_machines(const Plant& plant, const CallTimes& calls, Time warmup, Metrics& metrics) {
  std::vector<std::vector<Stay>> stays(plant.machines.size());
  for (const Operation& each : plant.operations) {
    const Time arrived =
        metrics.demands.at(index_of(each.brought_by)).delivered.value_or(each.start);
    stays.at(index_of(each.machine)).push_back({arrived, each.start, each.done, each.cleared});
  }
  for (std::size_t i = 0; i < stays.size(); ++i) {
    const Machine& machine = plant.machines[i];
    if (machine.keeps_vehicle && calls.contains(machine.in)) {
      for (const auto& [start, end] : calls.at(machine.in))
        stays[i].push_back({start, start, end, end});
    }
    metrics.machines.push_back(use_of(machine, std::move(stays[i]), warmup));
  }
}

void measure_jobs(const Plant& plant, const std::vector<Demand>& demands, Time warmup,
                  Metrics& metrics) {
  std::vector<std::optional<Time>> ends(plant.jobs.size());
  for (std::size_t i = 0; i < demands.size(); ++i) {
    if (const std::optional<JobId> job = demands[i].job())
      ends.at(index_of(*job)) = metrics.demands[i].delivered;
  }
  if (ends.empty()) return;
  const Time from = std::max(warmup, plant.jobs.front().release);
  std::vector<double> lead_times;
  Time in_progress;
  Time last;
  double finished = 0;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const std::optional<Time> end = ends[i];
    if (!end) continue;
    ++metrics.jobs;
    const Time release = plant.jobs[i].release;
    if (release >= warmup) lead_times.push_back((*end - release).seconds());
    if (*end < from) continue;
    ++finished;
    in_progress += *end - std::max(release, from);
    last = std::max(last, *end);
  }
  metrics.lead_time = spread_of(std::move(lead_times));
  if (last <= from) return;
  metrics.work_in_progress = in_progress.seconds() / (last - from).seconds();
  metrics.job_throughput = 3600 * finished / (last - from).seconds();
}

void measure_rounds(const Plant& plant, const Fleet& fleet, Time warmup, Metrics& metrics) {
  double fullness = 0;
  for (const Round& round : plant.rounds) {
    if (round.left < warmup) continue;
    ++metrics.rounds;
    metrics.left_behind += round.left_behind;
    fullness += static_cast<double>(round.most_on_board) /
                static_cast<double>(fleet.of(round.vehicle).capacity);
  }
  if (metrics.rounds > 0) metrics.round_fullness = fullness / static_cast<double>(metrics.rounds);
}

/// Parts wait for a machine before their demands are released, so service times do not show that.
void name_limiting_machine(const Plant& plant, Metrics& metrics) {
  SiteLimit& limit = metrics.explanation.limit;
  const auto load = [&](std::size_t i) {
    const MachineUse& use = metrics.machines[i];
    // A machine that has had only a few parts may have had them all at once.
    return use.working * static_cast<double>(use.parts) / static_cast<double>(use.parts + 1);
  };
  std::size_t busiest = 0;
  for (std::size_t i = 1; i < plant.machines.size(); ++i)
    busiest = load(i) > load(busiest) ? i : busiest;
  if (plant.machines.empty() ||
      load(busiest) < (limit.kind == LimitKind::none ? busy_machine : flat_out))
    return;
  const MachineUse& use = metrics.machines[busiest];
  limit = {LimitKind::machine, plant.machines[busiest].in,
           fmt::format("The machine {} limits the site: it works {:.0f}% of the time. A shorter "
                       "time there, or a second "
                       "machine for that step, would help. More vehicles would not.",
                       in_quotes(use.name), 100 * use.working),
           use.name};
}

}  // namespace

void measure_plant(const Plant& plant, const Fleet& fleet, const std::vector<Demand>& demands,
                   const CallTimes& calls, Time warmup, Metrics& metrics) {
  measure_machines(plant, calls, warmup, metrics);
  measure_jobs(plant, demands, warmup, metrics);
  measure_rounds(plant, fleet, warmup, metrics);
  name_limiting_machine(plant, metrics);
}

}  // namespace anchorsim
