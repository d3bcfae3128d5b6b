#include "anchorsim/framework/scenario/admission.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/search/energy.hpp"

namespace anchorsim {
namespace {

Demand trip_between(NodeId pickup, NodeId dropoff) {
  return {.pickup = pickup, .dropoff = dropoff};
}

/// Why a demand cannot be loaded or unloaded where it says, if that is so.
std::optional<std::string> wrong_end(const Demand& demand, const Layout& layout) {
  for (const auto& [end, node, id] :
       {std::tuple(Handles::pickup, demand.pickup, demand.pickup_group),
        {Handles::dropoff, demand.dropoff, demand.dropoff_group}}) {
    const Group* group = id ? &layout.groups[index_of(*id)] : nullptr;
    if (serves(layout[node].handles, end) && (group == nullptr || serves(group->handles, end)))
      continue;
    return fmt::format("{} {} only {} loads", name_of(end),
                       in_quotes(group != nullptr ? group->name : layout[node].id),
                       end == Handles::pickup ? "takes" : "gives");
  }
  return std::nullopt;
}

}  // namespace

Admission::Admission(const Site& site, const Fleet& fleet,
                     const std::vector<LeftOut>& dropped_stations)
    : fleet_(fleet),
      layout_(site.layout),
      areas_(site, fleet),
      is_station_(site.layout.nodes.size()) {
  for (const NodeId station : site.stations) is_station_[index_of(station)] = true;
  for (const LeftOut& station : dropped_stations) dropped_[station.node] = station.reason;
  if (fleet.has_batteries()) energy_ = std::make_unique<EnergySurvey>(site, fleet);
}

Admission::~Admission() = default;

std::vector<Rejection> Admission::admit(std::vector<Demand>& demands) const {
  std::vector<Rejection> rejected;
  std::size_t kept = 0;
  for (Demand& demand : demands) {
    if (!fit(demand)) {
      rejected.push_back({demand, objection_to(demand)});
    } else if (Demand& place = demands[kept++]; &place != &demand) {
      place = std::move(demand);
    }
  }
  demands.resize(kept);
  return rejected;
}

bool Admission::fit(Demand& demand) const {
  return !wrong_end(demand, layout_) &&
         areas_.fit(demand, layout_, [&](ClassId id, NodeId pickup, NodeId dropoff) {
           return !energy_ || energy_->least(id, trip_between(pickup, dropoff)) <= 1;
         });
}

std::string Admission::objection_to(const Demand& demand) const {
  if (std::optional<std::string> reason = wrong_end(demand, layout_)) return *reason;
  Demand placed = demand;
  for (const auto& [end, node, group] : {std::tuple("pickup", &placed.pickup, demand.pickup_group),
                                         {"dropoff", &placed.dropoff, demand.dropoff_group}}) {
    if (group && !is_station_[index_of(*node)])
      *node = layout_.groups[index_of(*group)].nodes.at(0);
    if (is_station_[index_of(*node)]) continue;
    const auto found = dropped_.find(*node);
    return fmt::format("{} {} {}", end, in_quotes(layout_[*node].id),
                       found == dropped_.end() ? "is not one of the stations" : found->second);
  }
  if (std::optional<std::string> reason = areas_.objection_to(placed, layout_)) return *reason;

  std::pair least(HUGE_VAL, ClassId{});
  areas_.fit(placed, layout_, [&](ClassId id, NodeId pickup, NodeId dropoff) {
    least = std::min(least, {energy_->least(id, trip_between(pickup, dropoff)), id});
    return false;
  });
  const Fleet& best = fleet_[least.second];
  const double capacity = best.battery.value_or(Battery()).capacity;
  const double reserve = best.battery.value_or(Battery()).reserve;
  return fmt::format(
      "trip from {} to {} takes {:.4g} Wh with the drives from and to a charger, and a full "
      "battery{} holds {:g} Wh{}",
      in_quotes(layout_[placed.pickup].id), in_quotes(layout_[placed.dropoff].id),
      (least.first - reserve) * capacity,
      best.name.empty() ? "" : " of class " + in_quotes(best.name), (1 - reserve) * capacity,
      reserve > 0 ? " above its reserve" : "");
}

}  // namespace anchorsim
