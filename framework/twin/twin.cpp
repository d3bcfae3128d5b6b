#include "anchorsim/framework/twin/twin.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/framework/records/demands/readers.hpp"
#include "anchorsim/framework/scenario/admission.hpp"
#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// Puts it behind all that are no later, and returns its position.
template <class Item>
std::size_t insert_by(Time Item::*time, std::vector<Item>& items, const Item& item) {
  const auto place = items.insert(std::ranges::upper_bound(items, item.*time, {}, time), item);
  return place - items.begin();
}

}  // namespace

void TwinResult::save(const std::filesystem::path& file, bool force) const {
  RunWriter writer(scenario, file, force);
  recording.write_to(writer);
  writer.finish();
}

struct Twin::Readers {
  explicit Readers(const Scenario& scenario)
      : names(scenario.site.layout),
        admission(scenario.site, scenario.fleet, {}),
        scratch{.site = scenario.site,
                .fleet = scenario.fleet,
                .planner = scenario.planner,
                .origin = scenario.origin} {
    for (const Demand& demand : scenario.demands) ids.insert(normal_name(demand.id));
    for (const Rejection& each : scenario.rejected) ids.insert(normal_name(each.demand.id));
  }

  std::string unused_id() const {
    std::size_t number = ids.size() + 1;
    while (ids.contains(fmt::format("d{}", number))) ++number;
    return fmt::format("d{}", number);
  }

  NodeNames names;
  Admission admission;
  Scenario scratch;  ///< For the readers to write into.
  std::unordered_set<std::string> ids;
};

Twin::Twin(Scenario scenario, Rules rules, Progress progress)
    : scenario_(std::move(scenario)),
      recording_(scenario_.fleet),
      progress_(std::move(progress)),
      simulation_(
          scenario_, std::move(rules), std::bind_front(&Twin::hear, this),
          [this](DemandId demand) { recording_.cancelled.push_back(demand); },
          std::bind_front(&Recording::add_charge, &recording_)) {}

Twin::~Twin() = default;

void Twin::hear(VehicleId vehicle, std::span<const Waypoint> reached) {
  recording_.add(vehicle, reached);
  delivered_ += std::ranges::count(reached, Event::delivered, &Waypoint::event);
  if (!progress_) return;
  progress_("delivered", delivered_, scenario_.demands.size() - recording_.cancelled.size());
}

Twin::Readers& Twin::readers() {
  if (!readers_) readers_ = std::make_unique<Readers>(scenario_);
  readers_->scratch.warnings.clear();
  return *readers_;
}

void Twin::require_not_past(Time time, const Yaml& place) const {
  if (time >= simulation_.now()) return;
  place.fail(fmt::format("{} s is in the past: the simulation is at {} s", time.seconds(),
                         simulation_.now().seconds()));
}

std::string Twin::release(const Yaml& list) {
  Readers& read = readers();
  const DemandContext context{scenario_.site.layout,       read.names, scenario_.site.stations,
                              scenario_.fleet.count,       {},         read.scratch.warnings,
                              class_names(scenario_.fleet)};
  std::vector<Demand> given = read_demand_list(list, context).demands;
  for (const auto& [refused, reason] : read.admission.admit(given)) {
    list.fail(reason + (reason.ends_with("stations") ? "; see layout.stations" : ""));
  }
  Demand& demand = given.at(0);
  require_not_past(demand.release, list);
  if (list.items().front()["id"].text_or("").empty()) demand.id = read.unused_id();
  if (read.ids.size() >= max_demands)
    list.fail(fmt::format("the limit is {} demands", max_demands));
  if (!read.ids.insert(normal_name(demand.id)).second) {
    list.fail("duplicate demand id " + in_quotes(demand.id));
  }

  simulation_.open();
  const auto id = id_at<DemandId>(insert_by(&Demand::release, scenario_.demands, demand));
  for (Disturbances::Cancellation& each : scenario_.disturbances.cancellations) {
    if (each.demand >= id) each.demand = id_at<DemandId>(index_of(each.demand) + 1);
  }
  simulation_.demand_added(id);
  return demand.id;
}

void Twin::happen(const Yaml& document) {
  Readers& read = readers();
  if (!document["disturbances"]["events"].items().front()["cancel"] &&
      execution_of(scenario_) != Execution::guarded) {
    document.fail(
        "this needs vehicles that can be told to wait; begin the simulation with "
        "planner.execution set to guarded");
  }
  const auto named = read_disturbances(document, read.names, false, read.scratch);
  Disturbances& all = scenario_.disturbances;
  const auto add = [&]<class Item>(std::vector<Item>& items, const std::vector<Item>& added) {
    for (const Item& item : added) {
      require_not_past(item.at, document);
      simulation_.open();
      insert_by(&Item::at, items, item);
      simulation_.add(item);
    }
  };
  add(all.stops, read.scratch.disturbances.stops);
  add(all.closures, read.scratch.disturbances.closures);

  const auto earlier = static_cast<std::ptrdiff_t>(all.cancellations.size());
  add_cancellations(named, scenario_);
  const std::vector added(all.cancellations.begin() + earlier, all.cancellations.end());
  all.cancellations.resize(earlier);
  add(all.cancellations, added);
}

TwinResult Twin::finish(const MetricsOptions& options) {
  const PlanningTimes planning = simulation_.finish();
  Audit audit = recording_.audit(scenario_, options);
  return {std::move(scenario_), std::move(recording_), std::move(audit), planning};
}

}  // namespace anchorsim
