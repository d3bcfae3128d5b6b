#include "anchorsim/framework/scenario/disturbance_section.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/scenario/event_time.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr double longest_disturbance = 365 * 24 * 3600;
constexpr std::size_t max_kinds_of_stop = 100;
constexpr std::size_t max_events = 10'000;
/// Beyond this, a few days of driving would take longer than a run's clock can count.
constexpr double most_hours_stopped_for_each_driven = 1000;

template <class Item>
void sort_by_time(std::vector<Item>& events) {
  std::stable_sort(events.begin(), events.end(),
                   [](const Item& a, const Item& b) { return a.at < b.at; });
}

class EventReader {
 public:
  EventReader(const Yaml& document, const NodeNames& names, const EventVehicles& vehicles,
              Scenario& scenario)
      : demands_(document["demands"]), names_(names), vehicles_(vehicles), scenario_(scenario) {}

  void read(const Yaml& event) {
    event.allow_only({"at", "stop", "close_lane", "cancel", "for"});
    const Yaml vehicle = event["stop"];
    const Yaml lane = event["close_lane"];
    const Yaml demand = event["cancel"];
    if (int(bool(vehicle)) + int(bool(lane)) + int(bool(demand)) != 1) {
      event.fail(
          "an event has one of stop, close_lane and cancel, as in {at: 60, stop: v1, for: 20}");
    }
    const Time at = read_event_time(event["at"], demands_, scenario_);
    if (demand) {
      if (event["for"])
        event["for"].fail(R"("for" goes with stop and close_lane, not with cancel)");
      unlisted_.cancellations = true;
      cancellations_.push_back({at, demand.with_text(demand.text())});
      return;
    }
    const Time duration = Time::from_seconds(event["for"].number(0, longest_disturbance));
    vehicle ? add_stop(at, vehicle, duration) : add_closure(at, lane, duration);
  }

  UnlistedEvents unlisted() const { return unlisted_; }

  std::vector<NamedCancellation> finish() && {
    sort_by_time(scenario_.disturbances.stops);
    sort_by_time(scenario_.disturbances.closures);
    sort_by_time(cancellations_);
    return std::move(cancellations_);
  }

 private:
  void add_stop(Time at, const Yaml& name, Time duration) {
    const std::size_t count = scenario_.fleet.count;
    const std::string folded = folded_name(name.text());
    const auto number = static_cast<std::size_t>(
        folded.starts_with('v') ? parse_integer(folded.substr(1)).value_or(0) : 0);
    const bool is_in_fleet = number >= 1 && number <= count;
    const auto in_table = std::ranges::find(vehicles_.in_table, folded, folded_name);
    if (is_in_fleet || in_table != vehicles_.in_table.end()) {
      if (duration == Time()) return;
      const std::size_t index =
          is_in_fleet ? number - 1 : count + (in_table - vehicles_.in_table.begin());
      scenario_.disturbances.stops.push_back({at, id_at<VehicleId>(index), duration});
    } else if (vehicles_.fleet_varies && number >= 1 && number <= Fleet::max_count) {
      if (duration == Time()) return;
      scenario_.warnings.push_back(
          fmt::format("the stop of v{0} is left out where the fleet is smaller than {0}", number));
      // The small fleets of a study must be driven in the same way as the large.
      unlisted_.stops = true;
    } else {
      refuse_vehicle(name);
    }
  }

  [[noreturn]] void refuse_vehicle(const Yaml& name) const {
    const std::string& text = name.text();
    const std::size_t count = scenario_.fleet.count;
    const std::string digits = text.substr(text.find_last_not_of("0123456789") + 1);
    const auto number = static_cast<std::size_t>(parse_integer(digits).value_or(0));
    name.fail(fmt::format(
        "vehicle {} is not in the fleet, which is {}{}", in_quotes(text),
        count == 1 ? "v1 alone" : fmt::format("v1 to v{}", count),
        number >= 1 && number <= count ? fmt::format(R"(; did you mean "v{}"?)", number) : ""));
  }

  void add_closure(Time at, const Yaml& lane, Time duration) {
    lane.allow_only({"from", "to"});
    const NodeId from = names_.at(lane["from"]);
    const NodeId to = names_.at(lane["to"]);
    if (lanes_.empty()) {
      for (const Arc& arc : scenario_.site.layout.arcs) {
        lanes_.emplace_back(std::minmax(arc.from, arc.to));
      }
      std::sort(lanes_.begin(), lanes_.end());
    }
    const std::pair<NodeId, NodeId> ends = std::minmax(from, to);
    if (from == to || !std::binary_search(lanes_.begin(), lanes_.end(), ends)) {
      refuse_lane(lane, from, to);
    }
    if (duration == Time()) return;
    if (scenario_.planner.execution == Execution::timed) {
      lane.fail(
          "close_lane needs vehicles that can be told to wait; set planner.execution to guarded, "
          "or leave it out");
    }
    scenario_.disturbances.closures.push_back({at, from, to, duration});
  }

  /// Suggests the lane from one node that ends nearest to the other.
  [[noreturn]] void refuse_lane(const Yaml& lane, NodeId from, NodeId to) const {
    const Layout& layout = scenario_.site.layout;
    std::map<double, NodeId> neighbours;
    for (const auto& [a, b] : lanes_) {
      if (a == b || (a != from && b != from)) continue;
      const NodeId other = a == from ? b : a;
      neighbours.emplace(straight_line(layout[other], layout[to]), other);
    }
    const std::string start = in_quotes(layout[from].id);
    lane.fail(fmt::format("no lane joins {} and {}{}", start, in_quotes(layout[to].id),
                          neighbours.empty()
                              ? ""
                              : fmt::format("; did you mean the lane from {} to {}?", start,
                                            in_quotes(layout[neighbours.begin()->second].id))));
  }

  Yaml demands_;
  const NodeNames& names_;
  const EventVehicles& vehicles_;
  Scenario& scenario_;
  std::vector<std::pair<NodeId, NodeId>> lanes_;  ///< Lower node first. Made when first wanted.
  std::vector<NamedCancellation> cancellations_;
  UnlistedEvents unlisted_;
};

void settle_execution(const Yaml& planner, UnlistedEvents unlisted, Scenario& scenario) {
  const Execution execution = execution_of(scenario, unlisted);
  if (execution != execution_of(scenario)) scenario.planner.execution = execution;
  if (execution == Execution::guarded && scenario.planner.links == LinkKind::adjacency) {
    planner["links"].fail(
        fmt::format("adjacency links do not work with guarded execution{}; leave out planner.links",
                    planner["execution"] ? "" : ", which the disturbances need"));
  }
  if (execution == Execution::timed && scenario.disturbances.can_make_late()) {
    scenario.warnings.emplace_back(
        "planner.execution is timed, which is not safe when vehicles stop or handling times vary: "
        "they may come too close");
  }
}

[[noreturn]] void refuse_demand(const Yaml& name, const Scenario& scenario) {
  std::vector<std::string> known;
  known.reserve(scenario.demands.size());
  for (const Demand& demand : scenario.demands) known.push_back(demand.id);
  name.fail(fmt::format("demand {} is not among the {}{}", in_quotes(name.text()),
                        count_of(known.size() + scenario.rejected.size(), "demand"),
                        scenario.plant.routes.empty() ? did_you_mean(name.text(), known)
                                                      : "; jobs with a route cannot be cancelled"));
}

}  // namespace

Disturbances read_chance(const Yaml& section) {
  section.allow_only({"stops", "handling", "events"});
  Disturbances disturbances;
  const Yaml stops = section["stops"];
  if (stops.items().size() > max_kinds_of_stop) {
    stops.fail(fmt::format("there are over {} kinds of stop", max_kinds_of_stop));
  }
  double hours_stopped = 0;
  for (const Yaml& item : stops.items()) {
    if (!item) continue;
    item.allow_only({"per_hour", "mean"});
    const Disturbances::RandomStops kind{item["per_hour"].number(0, 3600),
                                         item["mean"].number(0, longest_disturbance)};
    if (kind.per_hour > 0 && kind.mean > 0) disturbances.random_stops.push_back(kind);
    hours_stopped += kind.per_hour * kind.mean / 3600;
    if (hours_stopped <= most_hours_stopped_for_each_driven) continue;
    item.fail(fmt::format(
        "a vehicle would stand for {:.0f} hours for each that it drives, and the limit is {}",
        hours_stopped, most_hours_stopped_for_each_driven));
  }
  if (section["handling"]) disturbances.handling = section["handling"].number(0, 3);
  return disturbances;
}

std::string chance_text(const Disturbances& disturbances) {
  if (disturbances.random_stops.empty() && disturbances.handling == 0) return {};
  std::vector<std::string> stops;
  stops.reserve(disturbances.random_stops.size());
  for (const Disturbances::RandomStops& kind : disturbances.random_stops) {
    stops.push_back(fmt::format("{{per_hour: {}, mean: {}}}", kind.per_hour, kind.mean));
  }
  return fmt::format("disturbances:\n  stops: [{}]\n  handling: {}\n", fmt::join(stops, ", "),
                     disturbances.handling);
}

std::vector<NamedCancellation> read_disturbances(const Yaml& document, const NodeNames& names,
                                                 const EventVehicles& vehicles,
                                                 Scenario& scenario) {
  const Yaml section = document["disturbances"];
  scenario.disturbances = read_chance(section);
  if (scenario.disturbances.handling > 0 && !handling_takes_time(scenario)) {
    scenario.warnings.emplace_back(
        "disturbances.handling has nothing to vary until fleet.load_time or unload_time is set");
  }
  const Yaml events = section["events"];
  if (events.items().size() > max_events) {
    events.fail(fmt::format("there are over {} events", max_events));
  }
  EventReader reader(document, names, vehicles, scenario);
  for (const Yaml& event : events.items()) {
    if (event) reader.read(event);
  }
  settle_execution(document["planner"], reader.unlisted(), scenario);
  return std::move(reader).finish();
}

void add_cancellations(const std::vector<NamedCancellation>& cancellations, bool count_is_random,
                       Scenario& scenario) {
  if (cancellations.empty()) return;
  std::map<std::string, std::optional<DemandId>> named;
  for (const NamedCancellation& event : cancellations) named[normal_name(event.demand.text())];
  for (std::size_t i = 0; i < scenario.demands.size(); ++i) {
    const auto found = named.find(normal_name(scenario.demands[i].id));
    if (found != named.end()) found->second = id_at<DemandId>(i);
  }
  std::set<std::string> rejected;
  for (const Rejection& each : scenario.rejected) rejected.insert(normal_name(each.demand.id));

  std::set<DemandId> cancelled;
  for (const auto& [at, name] : cancellations) {
    const std::string id = normal_name(name.text());
    if (const std::optional<DemandId> demand = named[id]) {
      // If the first is too late, so is any other.
      if (!cancelled.insert(*demand).second) continue;
      scenario.disturbances.cancellations.push_back({at, *demand});
    } else if (!rejected.contains(id)) {
      const bool could_be_drawn =
          count_is_random && id.starts_with('d') && parse_integer(id.substr(1)).value_or(0) > 0;
      if (!could_be_drawn) refuse_demand(name, scenario);
      scenario.warnings.push_back(fmt::format(
          "the cancellation of {} is left out where fewer demands are drawn", in_quotes(id)));
    }
  }
}

}  // namespace anchorsim
