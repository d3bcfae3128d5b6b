#include "anchorsim/framework/report/explanation_data.hpp"

#include <cmath>

namespace anchorsim::report {
namespace {

Json ticks_since(Time start, const std::optional<Time>& time) {
  return time ? Json((*time - start).ticks()) : Json();
}

Json demands_data(const Scenario& scenario, const Metrics& metrics) {
  Json data = Json::object();
  for (const char* name :
       {"id", "pickup", "dropoff", "vehicle", "began", "pickedUp", "delivered"}) {
    data[name] = Json::array();
  }
  Differences releases;
  for (std::size_t i = 0; i < scenario.demands.size(); ++i) {
    const Demand& demand = scenario.demands[i];
    const DemandOutcome& outcome = metrics.demands[i];
    const DemandDelays& delays = metrics.explanation.demands[i];
    releases.add(demand.release.ticks());
    data["id"].push_back(demand.id);
    data["pickup"].push_back(outcome.pickup.value_or(demand.pickup));
    data["dropoff"].push_back(outcome.dropoff.value_or(demand.dropoff));
    data["vehicle"].push_back(or_null(outcome.vehicle));
    data["began"].push_back(delays.vehicle ? (delays.began - demand.release).ticks() : 0);
    data["pickedUp"].push_back(ticks_since(demand.release, outcome.picked_up));
    data["delivered"].push_back(ticks_since(demand.release, outcome.delivered));
  }
  data["release"] = releases.take();
  for (std::size_t cause = 0; cause < cause_count; ++cause) {
    const auto tenths = [&](const DemandDelays& delays) {
      return std::llround(10 * delays.time[cause].seconds());
    };
    data["tenths"].push_back(column(metrics.explanation.demands, tenths));
  }
  return data;
}

/// The nodes that a hold is about: its station, or the ends of its closed lane.
Json nodes_of(const Hold& hold, const Disturbances& disturbances) {
  if (hold.head && hold.cause == Cause::closure) {
    const Disturbances::Closure& closure = disturbances.closures[hold.head->closure];
    return Json::array({closure.from, closure.to});
  }
  return hold.head && hold.head->station ? Json::array({*hold.head->station}) : Json::array();
}

Json holds_data(const std::vector<Hold>& holds, const Disturbances& disturbances) {
  Differences starts;
  for (const Hold& hold : holds) starts.add(hold.start.ticks());
  const auto head = [](const Hold& hold) {
    return hold.head ? or_null(hold.head->vehicle) : Json();
  };
  return {{"vehicle", column(holds, &Hold::vehicle)},
          {"start", starts.take()},
          {"length", column(holds, [](const Hold& hold) { return hold.length().ticks(); })},
          {"cause", column(holds, &Hold::cause)},
          {"blocker", column(holds, [](const Hold& hold) { return or_null(hold.blocker); })},
          {"head", column(holds, head)},
          {"nodes", column(holds, [&](const Hold& hold) { return nodes_of(hold, disturbances); })}};
}

Json station_data(const StationUse& use) {
  constexpr double precision = 10'000;  // Further digits would only make the page larger.
  const auto rounded = [](double value) { return std::round(value * precision) / precision; };
  return {{"node", use.node},
          {"visits", use.visits},
          {"utilisation", rounded(use.utilisation)},
          {"queueMean", rounded(use.queue_mean)},
          {"queueMax", use.queue_max}};
}

}  // namespace

Json explanation_data(const Scenario& scenario, const Metrics& metrics) {
  const Explanation& explanation = metrics.explanation;
  const SiteLimit& limit = explanation.limit;
  Json data{{"limit",
             {{"kind", name_of(limit.kind)},
              {"place", or_null(limit.place)},
              {"message", limit.message}}},
            {"demands", demands_data(scenario, metrics)},
            {"holds", holds_data(explanation.holds, scenario.disturbances)},
            {"stations", column(explanation.stations, station_data)}};
  for (std::size_t i = 0; i < cause_count; ++i) data["causes"].push_back(name_of(id_at<Cause>(i)));
  return data;
}

}  // namespace anchorsim::report
