// What demands cost a battery, with no other traffic.
#pragma once

#include <map>
#include <vector>

#include "anchorsim/models/demand.hpp"
#include "anchorsim/planner/poses/pose_graph.hpp"
#include "anchorsim/planner/search/class_models.hpp"

namespace anchorsim {

/// Each figure is a share of the class's capacity, and 0 for a class with no battery.
class EnergyEstimator {
 public:
  /// All three must outlive this.
  EnergyEstimator(const Site& site, const Fleet& fleet, const ClassModels& models);

  /// The chargers among the site's slots or anchors. None if no class has a battery.
  std::span<const NodeId> chargers() const { return chargers_; }

  /// The cost of driving from the best charger through the demand to the nearest one, plus the
  /// reserve. If it is above 1, no full battery can do the demand.
  double least(ClassId id, const Demand& demand) const;
  /// The charge that a vehicle should have at `from`: enough for some traffic, and for reaching the
  /// nearest charger, after waiting its turn if chargers are few. Always below a full battery.
  double needed(ClassId id, NodeId from, const Demand& demand);
  /// The same for a list of stops, to each of which it may drive with a load.
  double needed(ClassId id, NodeId from, std::span<const NodeId> stations);

 private:
  Time drive(ClassId id, NodeId from, NodeId to) const;
  double cost(ClassId id, Time empty_drive, const Demand& demand) const;
  Time to_nearest_charger(ClassId id, NodeId from);

  const Site& site_;
  const Fleet& fleet_;
  const ClassModels& models_;
  std::vector<NodeId> chargers_;
  std::vector<Time> queueing_;  // By class: from where it may wait its turn, to a charger.
  std::map<std::pair<ClassId, NodeId>, Time> to_nearest_charger_;
};

/// An EnergyEstimator with its own roadmap, for use before there is a dispatcher. `site` and
/// `fleet` must outlive this.
class EnergySurvey {
 public:
  EnergySurvey(const Site& site, const Fleet& fleet)
      : roadmap_(pose_graph_of(site.layout, fleet.all_classes()).value_or(site.layout),
                 top_speed(fleet)),
        models_(roadmap_, fleet),
        energy_(site, fleet, models_) {}
  EnergySurvey(const EnergySurvey&) = delete;
  EnergySurvey& operator=(const EnergySurvey&) = delete;

  double least(ClassId id, const Demand& demand) const { return energy_.least(id, demand); }

 private:
  Roadmap roadmap_;
  ClassModels models_;
  EnergyEstimator energy_;
};

}  // namespace anchorsim
