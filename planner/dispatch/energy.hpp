// What demands cost a battery, with no other traffic.
#pragma once

#include <map>
#include <vector>

#include "anchorsim/models/demand.hpp"
#include "anchorsim/planner/search/mobility.hpp"

namespace anchorsim {

/// Each figure is a share of the class's capacity, and 0 for a class with no battery.
class Energy {
 public:
  /// All three must outlive this.
  Energy(const Site& site, const Fleet& fleet, const Mobility& mobility);

  /// The chargers among the site's slots or anchors. None if no class has a battery.
  std::span<const NodeId> chargers() const { return chargers_; }

  /// From the best charger through the demand to the nearest. Above 1, no full battery can do it.
  double least(ClassId id, const Demand& demand) const;
  /// What a vehicle should have at `from`: enough for some traffic, and for finding the near
  /// chargers taken. Always below a full battery.
  double needed(ClassId id, NodeId from, const Demand& demand);

 private:
  Time drive(ClassId id, NodeId from, NodeId to) const;
  double cost(ClassId id, Time empty_drive, const Demand& demand) const;
  Time longest_to_charger(ClassId id, NodeId from);

  const Site& site_;
  const Fleet& fleet_;
  const Mobility& mobility_;
  std::vector<NodeId> chargers_;
  std::vector<Time> queueing_;  // By class: from where it may wait its turn, to a charger.
  std::map<std::pair<ClassId, NodeId>, Time> longest_to_charger_;
};

/// The same figures before there is a dispatcher. `site` and `fleet` must outlive this.
class EnergySurvey {
 public:
  EnergySurvey(const Site& site, const Fleet& fleet)
      : roadmap_(site.layout, top_speed(fleet)),
        mobility_(roadmap_, fleet),
        energy_(site, fleet, mobility_) {}
  EnergySurvey(const EnergySurvey&) = delete;
  EnergySurvey& operator=(const EnergySurvey&) = delete;

  double least(ClassId id, const Demand& demand) const { return energy_.least(id, demand); }

 private:
  Roadmap roadmap_;
  Mobility mobility_;
  Energy energy_;
};

}  // namespace anchorsim
