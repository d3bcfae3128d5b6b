// Adds demands and events to a running simulation, in the words of a scenario file.
#pragma once

#include <string>
#include <unordered_set>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/framework/scenario/admission.hpp"
#include "anchorsim/framework/sim/simulation.hpp"

namespace anchorsim {

/// Both methods throw InputError for what is wrong or lies in the past, and the simulation can then
/// go on. Constructing one surveys the site, so make it only when there is something to add.
class LiveInput {
 public:
  /// `simulation` must outlive this, and must get its new demands from here alone.
  explicit LiveInput(sim::Simulation& simulation);

  /// Takes a `demands.list` of one item, and returns its `id`.
  std::string add_demand(const Yaml& list);
  /// Takes a document with one of `disturbances.events`.
  void add_event(const Yaml& document);

 private:
  std::string unused_id() const;
  void require_not_past(Time time, const Yaml& place) const;

  sim::Simulation& simulation_;
  const Scenario& scenario_;
  NodeNames names_;
  Admission admission_;
  std::unordered_set<std::string> used_ids_;
  Scenario scratch_;  ///< For the readers of a scenario's sections to write into.
  Scenario known_;    ///< Only the demands, each at the position of its DemandKey.
};

}  // namespace anchorsim
