#include "anchorsim/planner/dispatch/fleet_view.hpp"

#include <utility>

#include "anchorsim/planner/dispatch/groups.hpp"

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

FleetView::FleetView(Traffic& traffic, const Ledger& ledger, Random random)
    : traffic_(traffic),
      ledger_(ledger),
      class_(traffic.fleet.class_of(VehicleId{})),
      random_(random) {
  for (std::size_t i = 0; i < traffic.fleet.count; ++i) {
    homes_.push_back(traffic.schedule[id_at<VehicleId>(i)].anchor());
  }
}

const Demand& FleetView::demand(DemandId id) const {
  require_id(id, released(), "released demand");
  return ledger_[id];
}

bool FleetView::can_withdraw(DemandId id) const {
  return is_loose(id) && traffic_.options.update == Update::reassign;
}

bool FleetView::is_fixed(DemandId id) const {
  // A vehicle may have to keep to its old route, and it could not stand idle at a no_wait station.
  const Roadmap& roadmap = traffic_.roadmap;
  return ledger_.firm(id) || !roadmap.may_wait(ledger_[id].pickup) ||
         !roadmap.may_wait(ledger_[id].dropoff) || !traffic_.can_drop_loads();
}

bool FleetView::is_loose(DemandId id) const {
  if (demand(id).vehicle) return false;
  const auto carrier = ledger_.carrier(id);
  if (!carrier) return false;
  const Plan& plan = traffic_.schedule[*carrier];
  const auto pending = plan.demands().subspan(plan.begun(now()));
  // Those behind it would be planned again too.
  const auto place = std::find(pending.begin(), pending.end(), id);
  return place != pending.end() &&
         std::none_of(place, pending.end(), [&](DemandId each) { return is_fixed(each); });
}

bool FleetView::can_carry(VehicleId vehicle, DemandId id) const {
  require_id(vehicle, homes_.size(), "vehicle");
  require_id(id, released(), "released demand");
  const Areas& areas = traffic_.areas;
  const ClassId vehicle_class = fleet().class_of(vehicle);
  if (!ledger_.carriers(id)[index_of(vehicle_class)]) return false;
  if (areas.all().size() == 1) return true;
  const Demand& demand = ledger_[id];
  if (!names_group(demand)) return areas.of(vehicle) == areas.of(demand.pickup);
  return Members(traffic_, demand, vehicle_class, areas.of(vehicle)).any();
}

double FleetView::charge_needed(VehicleId vehicle, NodeId from, DemandId id) const {
  require_id(vehicle, homes_.size(), "vehicle");
  require_id(from, traffic_.site.layout.nodes.size(), "node");
  if (ledger_.charging(vehicle).hopeless) return 0;
  const ClassId vehicle_class = fleet().class_of(vehicle);
  if (names_group(demand(id))) {
    if (const Members members(traffic_, ledger_, id, vehicle); members.any()) {
      return traffic_.energy.needed(vehicle_class, from, members.nearest(traffic_, vehicle, from));
    }
  }
  return traffic_.energy.needed(vehicle_class, from, demand(id));
}

void FleetView::narrow_to(VehicleId vehicle) {
  const Areas& areas = traffic_.areas;
  class_ = fleet().class_of(vehicle);
  if (areas.all().size() == 1 && fleet().classes.empty() && chargers().empty()) return;
  narrowed_.emplace(ledger_.free_anchors().begin(), ledger_.free_anchors().end());
  std::erase_if(*narrowed_, [&](NodeId anchor) {
    return !areas.can_park(vehicle, anchor) ||
           (!chargers().empty() && site().layout[anchor].charger);
  });
}

Whereabouts FleetView::after(VehicleId id, std::size_t jobs) const {
  return way_on(id, traffic_.schedule[id].cut_after(jobs, now()));
}

Whereabouts FleetView::way_on(VehicleId id, const Cut& cut) const {
  const Plan& plan = traffic_.schedule[id];
  Whereabouts place{cut.node, cut.time};
  for (auto step = plan.steps_from(cut.keep).begin(); !traffic_.roadmap.visible(place.node);
       ++step) {
    place = {step->node, step->time};
  }
  return place;
}

std::optional<Whereabouts> FleetView::way_back(VehicleId id, const Cut& cut) const {
  const Schedule& schedule = traffic_.schedule;
  if (traffic_.roadmap.visible(cut.node)) return std::nullopt;
  const Gait& gait = traffic_.mobility.gait(id, false);
  const auto steps = schedule[id].steps_from(cut.keep);
  NodeId behind = std::ranges::find_if(steps, &Step::drives)->node;
  Whereabouts place{cut.node, cut.time};
  // It brakes beyond the cut, and has to come back as far.
  if (const auto rates = gait.rates())
    place.time += Time::from_seconds(cut.poise.speed / rates->down);
  do {
    const auto hops = gait.roadmap().out(place.node);
    const auto hop =
        std::ranges::find_if(hops, [&](const Hop& each) { return each.node != behind; });
    if (hop == hops.end()) return std::nullopt;
    if (place.node == cut.node) place.time += gait.corner(cut.poise.heading, hop->arc);
    behind = std::exchange(place.node, hop->node);
    place.time += gait.cruise(hop->arc);
  } while (!traffic_.roadmap.visible(place.node));
  return place;
}

void FleetView::visits(VehicleId id, std::vector<StationVisit>& visits) const {
  constexpr std::size_t most_jobs = 8;
  require_id(id, homes_.size(), "vehicle");
  const Plan& plan = traffic_.schedule[id];
  const Time unloading = fleet().of(id).unload_time;
  visits.clear();
  for (std::size_t i = 0; i < std::min(plan.jobs().size(), most_jobs); ++i) {
    const Plan::Job& job = plan.jobs()[i];
    const DemandId demand = plan.demands()[i];
    if (job.picked_up > now()) {
      visits.push_back({demand, ledger_[demand].pickup, job.loading, job.picked_up});
    }
    if (job.delivered > now()) {
      visits.push_back({demand, job.dropoff, job.delivered - unloading, job.delivered});
    }
  }
}

VehicleState FleetView::vehicle(VehicleId id) const {
  require_id(id, homes_.size(), "vehicle");
  traffic_.schedule.prefetch_after(id);
  const Plan& plan = traffic_.schedule[id];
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
  state.anchor = plan.anchor();
  state.home = homes_[index_of(id)];
  state.idle_since = plan.last_delivery();
  state.stopped = plan.held_until() > Time();
  state.vehicle_class = fleet().class_of(id);
  if (plan.gauge() != nullptr) {
    state.charge = plan.charge_at(now());
    state.charge_next = plan.charge_at(state.next.time);
    state.charge_free = plan.charge_at(state.free.time);
    state.charging_to = ledger_.charging(id).until;
  }
  state.given = plan.deliveries() + jobs;
  return state;
}

Time FleetView::travel_of(ClassId vehicle_class, NodeId from, NodeId to) const {
  require_id(vehicle_class, fleet().all_classes().size(), "class");
  require_id(std::max(from, to), traffic_.site.layout.nodes.size(), "node");
  return traffic_.mobility.distances(vehicle_class, false).between(from, to);
}

void FleetView::travel_from_each_of(ClassId vehicle_class, std::span<const NodeId> from, NodeId to,
                                    std::vector<Time>& times) const {
  const std::size_t nodes = traffic_.site.layout.nodes.size();
  require_id(to, nodes, "node");
  require_id(vehicle_class, fleet().all_classes().size(), "class");
  const DistanceTable& table = *traffic_.mobility.distances(vehicle_class, false).to(to);
  for (const NodeId node : from) require_id(node, nodes, "node");
  table.from_each(from, times);
}

}  // namespace anchorsim
