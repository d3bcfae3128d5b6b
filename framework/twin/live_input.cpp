#include "anchorsim/framework/twin/live_input.hpp"

#include <fmt/core.h>

#include <utility>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/framework/records/demands/readers.hpp"
#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "anchorsim/framework/scenario/plant_section.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

LiveInput::LiveInput(sim::Simulation& simulation)
    : simulation_(simulation),
      scenario_(simulation.scenario()),
      names_(scenario_.site.layout),
      admission_(scenario_.site, scenario_.fleet, {}),
      scratch_{.site = scenario_.site,
               .fleet = scenario_.fleet,
               .planner = scenario_.planner,
               .origin = scenario_.origin},
      known_{.demands = scenario_.demands, .rejected = scenario_.rejected} {
  for (const Demand& demand : known_.demands) used_ids_.insert(normal_name(demand.id));
  for (const Rejection& each : known_.rejected) used_ids_.insert(normal_name(each.demand.id));
}

std::string LiveInput::unused_id() const {
  std::size_t number = used_ids_.size() + 1;
  while (used_ids_.contains(fmt::format("d{}", number))) ++number;
  return fmt::format("d{}", number);
}

void LiveInput::require_not_past(Time time, const Yaml& place) const {
  if (time >= simulation_.now()) return;
  place.fail(fmt::format("{} s is in the past: the simulation is at {} s", time.seconds(),
                         simulation_.now().seconds()));
}

std::string LiveInput::add_demand(const Yaml& list) {
  scratch_.warnings.clear();
  const DemandContext context{scenario_.site.layout,       names_, scenario_.site.stations,
                              scenario_.fleet.count,       {},     scratch_.warnings,
                              class_names(scenario_.fleet)};
  std::vector<Demand> given = read_demand_list(list, context).demands;
  for (const auto& [refused, reason] : admission_.admit(given)) {
    list.fail(reason + (reason.ends_with("stations") ? "; see layout.stations" : ""));
  }
  Demand& demand = given.at(0);
  require_not_past(demand.release, list);
  if (list.items().front()["id"].text_or("").empty()) demand.id = unused_id();
  refuse_id_of_a_move(scenario_.plant, demand.id);
  if (used_ids_.size() >= max_demands) {
    list.fail(fmt::format("the limit is {} demands", max_demands));
  }
  if (!used_ids_.insert(normal_name(demand.id)).second) {
    list.fail("duplicate demand id " + in_quotes(demand.id));
  }
  known_.demands.push_back(demand);
  simulation_.add_demand(demand);
  return demand.id;
}

void LiveInput::add_event(const Yaml& document) {
  if (!document["disturbances"]["events"].items().front()["cancel"] &&
      execution_of(scenario_) != Execution::guarded) {
    document.fail(
        "this needs vehicles that can be told to wait; begin the simulation with "
        "planner.execution set to guarded");
  }
  scratch_.warnings.clear();
  add_cancellations(read_disturbances(document, names_, {}, scratch_), false, known_);
  for (const auto& [at, position] : std::exchange(known_.disturbances.cancellations, {})) {
    require_not_past(at, document);
    simulation_.add_cancellation(at, id_at<sim::DemandKey>(index_of(position)));
  }
  for (const Disturbances::Stop& stop : scratch_.disturbances.stops) {
    require_not_past(stop.at, document);
    simulation_.add_stop(stop);
  }
  for (const Disturbances::Closure& closure : scratch_.disturbances.closures) {
    require_not_past(closure.at, document);
    simulation_.add_closure(closure);
  }
}

}  // namespace anchorsim
