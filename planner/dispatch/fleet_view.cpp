#include "anchorsim/planner/dispatch/fleet_view.hpp"

#include <fmt/core.h>

#include <utility>

#include "anchorsim/planner/dispatch/station_groups.hpp"
#include "anchorsim/planner/plans/itinerary.hpp"

namespace anchorsim {
namespace {

[[noreturn]] void throw_no_such(const char* kind, std::size_t index) {
  throw std::out_of_range(std::string("there is no ") + kind + " number " + std::to_string(index));
}

template <Identifier Id>
void require_id(Id id, std::size_t count, const char* kind) {
  if (index_of(id) >= count) throw_no_such(kind, index_of(id));
}

}  // namespace

FleetView::FleetView(const Schedule& schedule, const Ledger& ledger, Random random)
    : world_(schedule.world()),
      schedule_(schedule),
      ledger_(ledger),
      fleet_(world_.fleet),
      class_(only_class_of(world_.fleet)),
      random_(random) {}

ClassId FleetView::travel_class(const char* method) const {
  if (class_) return *class_;
  throw std::invalid_argument(
      fmt::format("{0}() has no one answer, since the fleet has several classes; call "
                  "{0}_of(vehicle(v).vehicle_class, ...) instead",
                  method));
}

const Demand& FleetView::demand(DemandId id) const {
  require_id(id, released(), "released demand");
  return ledger_[id];
}

std::span<const DemandId> FleetView::queued(VehicleId id) const {
  require_id(id, schedule_.size(), "vehicle");
  return ledger_.queued(id);
}

bool FleetView::can_withdraw(DemandId id) const {
  return can_take_back(id) && world_.options.update == Update::reassign;
}

bool FleetView::is_fixed(DemandId id) const {
  // A vehicle may have to keep to its old route, and it could not stand idle at a no_wait station.
  const Roadmap& roadmap = world_.roadmap;
  return ledger_.others_make_way(id) || !roadmap.may_wait(ledger_[id].pickup) ||
         !roadmap.may_wait(ledger_[id].dropoff) || !world_.can_drop_loads();
}

bool FleetView::can_take_back(DemandId id) const {
  if (demand(id).vehicle) return false;
  const auto carrier = ledger_.carrier(id);
  if (!carrier || world_.fleet.of(*carrier).tour) return false;
  if (std::ranges::count(ledger_.queued(*carrier), id) > 0) return true;
  const Plan& plan = schedule_[*carrier];
  const auto pending = plan.demands().subspan(plan.begun(now()));
  // Taking it back would cut the demands behind it out of the plan too.
  const auto place = std::find(pending.begin(), pending.end(), id);
  if (place == pending.end()) return false;
  if (plan.is_interleaved())
    return plan.jobs()[plan.jobs().size() - (pending.end() - place)].pickup_step >=
           open_cut(*carrier).keep;
  return std::none_of(place, pending.end(), [&](DemandId each) { return is_fixed(each); });
}

bool FleetView::can_carry(VehicleId vehicle, DemandId id) const {
  require_id(vehicle, schedule_.size(), "vehicle");
  require_id(id, released(), "released demand");
  const Areas& areas = world_.areas;
  const ClassId vehicle_class = world_.fleet.class_of(vehicle);
  if (!ledger_.carriers(id)[index_of(vehicle_class)]) return false;
  if (areas.all().size() == 1) return true;
  const Demand& demand = ledger_[id];
  if (!names_group(demand)) return areas.of(vehicle) == areas.of(demand.pickup);
  return UsableStations(world_, demand, vehicle_class, areas.of(vehicle)).any();
}

double FleetView::charge_needed(VehicleId vehicle, NodeId from, DemandId id) const {
  require_id(vehicle, schedule_.size(), "vehicle");
  require_id(from, world_.site.layout.nodes.size(), "node");
  if (ledger_.charging(vehicle).no_charger) return 0;
  const ClassId vehicle_class = world_.fleet.class_of(vehicle);
  if (names_group(demand(id))) {
    if (const UsableStations usable(world_, ledger_, id, vehicle); usable.any()) {
      return world_.energy.needed(vehicle_class, from, usable.nearest(world_, vehicle, from));
    }
  }
  return world_.energy.needed(vehicle_class, from, demand(id));
}

void FleetView::narrow_to(VehicleId vehicle) {
  const Areas& areas = world_.areas;
  class_ = world_.fleet.class_of(vehicle);
  if (areas.all().size() == 1 && world_.fleet.classes.empty() && chargers().empty()) return;
  const std::span<const NodeId> free = schedule_.occupancy().free_parking();
  narrowed_.emplace(free.begin(), free.end());
  std::erase_if(*narrowed_, [&](NodeId anchor) {
    return !areas.can_park(vehicle, anchor) ||
           (!chargers().empty() && site().layout[anchor].charger);
  });
}

Whereabouts FleetView::after(VehicleId id, std::size_t jobs) const {
  return way_on(id, schedule_[id].cut_after(jobs, now()));
}

NodeId FleetView::nearest_node_after(VehicleId id, std::size_t jobs) const {
  const Cut cut = schedule_[id].cut_after(jobs, now());
  const Whereabouts on = way_on(id, cut);
  const std::optional<Whereabouts> back = way_back(id, cut);
  return back && back->time < on.time ? back->node : on.node;
}

Whereabouts FleetView::way_on(VehicleId id, const Cut& cut) const {
  const Plan& plan = schedule_[id];
  Whereabouts place{cut.node, cut.time};
  for (auto step = plan.steps_from(cut.keep).begin(); !world_.roadmap.visible(place.node); ++step) {
    place = {step->node, step->time};
  }
  return {world_.roadmap.place_of(place.node), place.time};
}

std::optional<Whereabouts> FleetView::way_back(VehicleId id, const Cut& cut) const {
  if (world_.roadmap.visible(cut.node)) return std::nullopt;
  const DriveModel& model = world_.models.model(id, false);
  const auto steps = schedule_[id].steps_from(cut.keep);
  NodeId behind = std::ranges::find_if(steps, &Step::drives)->node;
  Whereabouts place{cut.node, cut.time};
  // It brakes beyond the cut, and has to come back as far.
  if (const auto rates = model.rates())
    place.time += Time::from_seconds(cut.motion.speed / rates->down);
  do {
    const auto hops = model.roadmap().out(place.node);
    const auto hop =
        std::ranges::find_if(hops, [&](const Hop& each) { return each.node != behind; });
    if (hop == hops.end()) return std::nullopt;
    if (place.node == cut.node) place.time += model.corner(cut.motion.heading, hop->arc);
    behind = std::exchange(place.node, hop->node);
    place.time += model.cruise(hop->arc);
  } while (!world_.roadmap.visible(place.node));
  return Whereabouts{world_.roadmap.place_of(place.node), place.time};
}

void FleetView::visits(VehicleId id, std::vector<StationVisit>& visits) const {
  constexpr std::size_t most_jobs = 8;
  require_id(id, schedule_.size(), "vehicle");
  const Plan& plan = schedule_[id];
  visits.clear();
  for (std::size_t i = 0; i < std::min(plan.jobs().size(), most_jobs); ++i) {
    const Plan::Job& job = plan.jobs()[i];
    const DemandId demand = plan.demands()[i];
    if (job.picked_up > now()) {
      visits.push_back({demand, world_.roadmap.place_of(job.pickup), job.loading, job.picked_up});
    }
    if (job.delivered > now()) {
      const Time unloading =
          world_.fleet.of(id).handling_time(world_.roadmap.layout()[job.dropoff], Event::delivered);
      visits.push_back(
          {demand, world_.roadmap.place_of(job.dropoff), job.delivered - unloading, job.delivered});
    }
  }
  if (plan.is_interleaved()) std::ranges::stable_sort(visits, {}, &StationVisit::end);
}

Cut FleetView::open_cut(VehicleId id) const {
  const Plan& plan = schedule_[id];
  Cut cut = plan.cut_at(now());
  for (const PlannedStop& stop : plan.stops_from(cut.keep)) {
    if ((ledger_.carrier(stop.demand) == id && is_fixed(stop.demand)) || world_.fleet.of(id).tour)
      cut = plan.cut_after_step(stop.step, now());
  }
  return cut;
}

StopList FleetView::stops(VehicleId id) const {
  require_id(id, schedule_.size(), "vehicle");
  const Cut cut = open_cut(id);
  StopList list{way_on(id, cut), schedule_[id].loads_after(cut.keep)};
  for (const StationStop& stop : stops_from(schedule_, id, cut.keep))
    list.stops.push_back({stop.demand, stop.station, stop.event});
  return list;
}

VehicleState FleetView::vehicle(VehicleId id) const {
  require_id(id, schedule_.size(), "vehicle");
  schedule_.prefetch_after(id);
  const Plan& plan = schedule_[id];
  const std::size_t jobs = plan.jobs().size();
  const std::size_t begun = plan.begun(now());
  VehicleState state;
  if (jobs > 0) {
    state.activity = begun > 0 ? Activity::carrying : Activity::fetching;
  } else if (plan.parked_from() > now()) {
    state.activity = Activity::returning;
  }
  const Cut cut = plan.cut_after(begun, now());
  state.next = way_on(id, cut);
  if (begun == 0) state.back = way_back(id, cut);
  state.free = jobs == begun ? state.next : after(id, jobs);
  state.pending = plan.demands().subspan(begun);
  state.anchor = schedule_.place_of(id);
  state.home = ledger_.home_of(id);
  state.idle_since = plan.last_delivery();
  state.stopped = plan.is_held();
  state.vehicle_class = world_.fleet.class_of(id);
  if (plan.battery() != nullptr) {
    state.charge = plan.charge_at(now());
    state.charge_next = plan.charge_at(state.next.time);
    state.charge_free = plan.charge_at(state.free.time);
    state.charging_to = ledger_.charging(id).until;
  }
  state.given = plan.deliveries() + jobs;
  return state;
}

TravelTime FleetView::travel_time(ClassId vehicle_class, NodeId from, NodeId to) const {
  require_id(vehicle_class, world_.fleet.all_classes().size(), "class");
  require_id(std::max(from, to), world_.site.layout.nodes.size(), "node");
  return schedule_.obstacles().travel(vehicle_class, from, to, now());
}

void FleetView::travel_from_each_of(ClassId vehicle_class, std::span<const NodeId> from, NodeId to,
                                    std::vector<Time>& times) const {
  const std::size_t nodes = world_.site.layout.nodes.size();
  require_id(to, nodes, "node");
  require_id(vehicle_class, world_.fleet.all_classes().size(), "class");
  const DistanceTable& table = *world_.models.distances(vehicle_class, false).to(to);
  for (const NodeId node : from) require_id(node, nodes, "node");
  table.from_each(from, times);
  for (std::size_t i = 0; obstructed() && i < from.size(); ++i)
    times[i] = travel_of(vehicle_class, from[i], to);
}

}  // namespace anchorsim
