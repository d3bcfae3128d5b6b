#include "anchorsim/framework/scenario/admission.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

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

/// Moves those that come after a rejected demand, however far down the line, to the rejected.
void reject_followers(std::vector<Demand>& demands, std::vector<Rejection>& rejected) {
  std::unordered_multimap<std::string_view, const Demand*> followers;
  for (const Demand& demand : demands) {
    if (!rejected.empty() && demand.follows()) followers.emplace(demand.ties->after, &demand);
  }
  if (followers.empty()) return;
  std::unordered_set<std::string> gone;
  for (std::size_t i = 0; i < rejected.size(); ++i) {
    const std::string leader = rejected[i].demand.id;
    for (auto [each, end] = followers.equal_range(leader); each != end; ++each) {
      rejected.push_back({*each->second, fmt::format("leader {} is rejected", in_quotes(leader))});
      gone.insert(each->second->id);
    }
  }
  std::erase_if(demands, [&](const Demand& demand) { return gone.contains(demand.id); });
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
  reject_followers(demands, rejected);
  return rejected;
}

bool Admission::fit(Demand& demand) const {
  const std::optional<ClassId> tour = tour_for(demand, fleet_, layout_);
  return !wrong_end(demand, layout_) &&
         areas_.fit(demand, layout_, [&](ClassId id, NodeId pickup, NodeId dropoff) {
           const auto serves = [&](NodeId call) {
             return areas_.can_serve(id, areas_.of(pickup), call);
           };
           return (tour ? id == *tour : !fleet_[id].tour) &&
                  std::ranges::all_of(demand.calls(), serves) &&
                  (!energy_ || energy_->least(id, trip_between(pickup, dropoff)) <= 1);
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
  const std::optional<ClassId> tour = tour_for(demand, fleet_, layout_);
  areas_.fit(placed, layout_, [&](ClassId id, NodeId pickup, NodeId dropoff) {
    if (tour ? id == *tour : !fleet_[id].tour)
      least =
          std::min(least, {energy_ ? energy_->least(id, trip_between(pickup, dropoff)) : 0, id});
    return false;
  });
  if (least.first == HUGE_VAL) {
    return fmt::format("trip from {} to {} is not along a tour, and no other vehicle may make it",
                       in_quotes(layout_[placed.pickup].id), in_quotes(layout_[placed.dropoff].id));
  }
  if (least.first <= 1) return "vehicle cannot call at each machine on its way, and come back";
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
