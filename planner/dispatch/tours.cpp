#include "anchorsim/planner/dispatch/tours.hpp"

#include <fmt/core.h>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// A late round looks again for a vehicle after this long, where no plan says when one will be
/// free.
constexpr Time late_round_poll(5 * Time::ticks_per_second);

}  // namespace

Tours::Tours(const Schedule& schedule, Ledger& ledger, WorkSequencer& work, Chargers* chargers)
    : world_(schedule.world()),
      schedule_(schedule),
      ledger_(ledger),
      work_(work),
      chargers_(chargers),
      lines_(world_.fleet.all_classes().size()) {
  for (std::size_t i = 0; i < schedule.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const ClassId id = world_.fleet.class_of(vehicle);
    const std::optional<Tour>& tour = world_.fleet[id].tour;
    if (!tour) continue;
    for (const NodeId stop : tour->stops) {
      if (world_.areas.can_serve(id, world_.areas.of(vehicle), stop)) continue;
      throw InputError(
          fmt::format("{} cannot serve {}, which is on its tour; `anchorsim check` tells more",
                      name_of(vehicle), in_quotes(world_.site.layout[stop].id)));
    }
    lines_[index_of(id)].vehicles.push_back(vehicle);
  }
}

bool Tours::has_work() const {
  return std::ranges::any_of(lines_, [&](const Line& line) {
    return !std::ranges::all_of(line.ready, [&](DemandId id) { return ledger_.cancelled(id); });
  });
}

void Tours::serve() {
  const Time now = schedule_.now();
  next_decision_ = Time::forever();
  for (Line& line : lines_) {
    Time next = Time::forever();
    for (auto vehicle = line.vehicles.begin(); vehicle != line.vehicles.end() && line.due <= now;
         ++vehicle) {
      const Plan& plan = schedule_[*vehicle];
      const bool is_free = plan.jobs().empty() && plan.parked_from() <= now && !plan.is_held();
      if (!is_free || !try_to_send(line, *vehicle))
        next =
            std::min(next, plan.parked_from() > now ? plan.parked_from() : now + late_round_poll);
    }
    if (!line.vehicles.empty())
      next_decision_ = std::min(next_decision_, line.due > now ? line.due : next);
  }
}

/// The most urgent loads get room first, and of those the oldest.
bool Tours::try_to_send(Line& line, VehicleId vehicle) {
  if (ledger_.charging(vehicle).until > 0) return false;
  const Fleet& own = world_.fleet.of(vehicle);
  const Tour& tour = own.tour.value();
  const Time now = schedule_.now();
  std::erase_if(line.ready, [&](DemandId id) { return ledger_.cancelled(id); });
  // Rounds go on while any work is left, so they could push a vehicle off its charger for ever.
  const bool gives_way = line.ready.empty() && !world_.site.slots.empty();
  for (std::size_t i = 0; gives_way && i < schedule_.size(); ++i) {
    if (ledger_.charging(id_at<VehicleId>(i)).until > 0) return false;
  }
  std::ranges::stable_sort(line.ready, {}, [&](DemandId id) { return precedence_of(ledger_, id); });

  const std::size_t count = tour.stops.size();
  std::vector<std::vector<StationStop>> work_at(count + 1);
  std::vector<std::size_t> on_board(count);  // As it leaves each stop.
  std::vector<DemandId> left_behind;
  for (const DemandId id : line.ready) {
    const auto [from, to] = tour.span_of(ledger_[id], world_.site.layout).value();
    const std::span ride = std::span(on_board).subspan(from, to - from);
    if (std::ranges::max(ride) == own.capacity) {
      left_behind.push_back(id);
      continue;
    }
    for (std::size_t& loads : ride) ++loads;
    work_at[from].push_back({tour.stops[from], Event::picked_up, id});
    work_at[to].insert(work_at[to].begin(), {tour.stops[to % count], Event::delivered, id});
    ledger_.set_stations(id, tour.stops[from], tour.stops[to % count]);
  }
  Itinerary round = itinerary_to(schedule_, vehicle, schedule_.place_of(vehicle));
  for (std::size_t i = 0; i <= count; ++i) {
    if (work_at[i].empty() && i < count) round.stops.push_back({tour.stops[i]});
    round.stops.insert(round.stops.end(), work_at[i].begin(), work_at[i].end());
  }
  if (chargers_ != nullptr && !chargers_->lasts_for(round)) {
    chargers_->fill_up(vehicle);
    return false;
  }

  for (const StationStop& stop : round.stops) {
    if (stop.event == Event::picked_up) ledger_.assign(stop.demand, vehicle, now);
  }
  rounds_.push_back({vehicle, line.due, now, line.ready.size() - left_behind.size(),
                     std::ranges::max(on_board), left_behind.size()});
  line.ready = std::move(left_behind);
  line.due = Time((now.ticks() / tour.every.ticks() + 1) * tour.every.ticks());
  work_.drive(std::move(round), tour.stops.front());  // It parks near the next round's start.
  return true;
}

}  // namespace anchorsim
