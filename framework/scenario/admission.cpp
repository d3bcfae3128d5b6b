#include "anchorsim/framework/scenario/admission.hpp"

#include <fmt/core.h>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

Admission::Admission(const Site& site, const Fleet& fleet,
                     const std::vector<LeftOut>& dropped_stations)
    : layout_(site.layout), areas_(site, fleet), is_station_(site.layout.nodes.size()) {
  for (const NodeId station : site.stations) is_station_[index_of(station)] = true;
  for (const LeftOut& station : dropped_stations) dropped_[station.node] = station.reason;
}

std::optional<std::string> Admission::objection_to(const Demand& demand) const {
  for (const auto& [end, node] :
       {std::pair("pickup", demand.pickup), {"dropoff", demand.dropoff}}) {
    if (is_station_[index_of(node)]) continue;
    const auto found = dropped_.find(node);
    return fmt::format("{} {} {}", end, in_quotes(layout_[node].id),
                       found == dropped_.end() ? "is not one of the stations" : found->second);
  }
  return areas_.objection_to(demand, layout_);
}

}  // namespace anchorsim
