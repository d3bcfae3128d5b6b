#include "anchorsim/framework/api/explain.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/api/json.hpp"
#include "anchorsim/framework/explain/timetables.hpp"
#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::api {
namespace {

constexpr std::size_t most_holds_listed = 1000;

DemandId demand_named(const ExplainRequest& request, const Scenario& scenario) {
  const std::string wanted = normal_name(request.demand);
  const auto refuse = [&](const std::string& why) {
    fail_at(request.file.string(), 0, fmt::format("demand {} {}", in_quotes(request.demand), why));
  };
  std::vector<std::string> known;
  for (const Demand& demand : scenario.demands) {
    if (normal_name(demand.id) == wanted) return id_at<DemandId>(known.size());
    known.push_back(demand.id);
  }
  for (const Rejection& each : scenario.rejected) {
    if (normal_name(each.demand.id) == wanted) refuse("was rejected: " + each.reason);
  }
  for (const Demand& move : scenario.demands) {
    if (move.job() && normal_name(move.id).starts_with(wanted + "."))
      refuse("is a job; name one of its moves, such as " + in_quotes(move.id));
  }
  refuse("is not in this run" + did_you_mean(request.demand, known));
  return {};
}

void choose_demand(const ExplainRequest& request, ExplainResult& result) {
  const DemandId id = demand_named(request, result.scenario);
  const DemandDelays& delays = result.explanation.demands[index_of(id)];
  if (!delays.vehicle) {
    fail_at(request.file.string(), 0,
            fmt::format("demand {} was cancelled, so it has no service time",
                        in_quotes(request.demand)));
  }
  const Time delivered = result.scenario.demands[index_of(id)].release + delays.total();
  result.demands = {id};
  std::ranges::copy_if(
      result.explanation.holds, std::back_inserter(result.holds), [&](const Hold& hold) {
        return hold.vehicle == delays.vehicle && hold.end > delays.began && hold.start < delivered;
      });
}

void choose_worst(Time warmup, ExplainResult& result) {
  const Explanation& explanation = result.explanation;
  for (std::size_t i = 0; i < explanation.demands.size(); ++i) {
    if (explanation.demands[i].vehicle && result.scenario.demands[i].release >= warmup)
      result.demands.push_back(id_at<DemandId>(i));
  }
  std::ranges::stable_sort(result.demands, std::greater(),
                           [&](DemandId id) { return explanation.demands[index_of(id)].total(); });
  std::ranges::copy_if(explanation.holds, std::back_inserter(result.holds),
                       [&](const Hold& hold) { return hold.end > warmup; });
  std::ranges::stable_sort(result.holds, std::greater(), &Hold::length);
  result.holds.resize(std::min(result.holds.size(), most_holds_listed));
}

ExplainResult explain_run(const ExplainRequest& request, Observer& observer) {
  RunReader run(request.file);
  const TimetableCheck& unused = request.timetable;
  if (!unused.scenario.empty() || !unused.settings.empty() || unused.buffer) {
    fail_at(
        request.file.string(), 0,
        fmt::format("holds its own scenario; leave out {}, {} and {}", Message::option("scenario"),
                    Message::option("set"), Message::option("buffer")));
  }
  const Time warmup = warmup_time(request.warmup.value_or(0));
  Audit checked = audit(run, {.metrics = {.warmup = warmup}});
  if (!checked.verdict.ok()) observer.warn("the run has violations, which `verify` lists");
  observer.warn_of_each(warnings_of(checked.metrics));
  ExplainResult result{.scenario = run.scenario(),
                       .explanation = std::move(checked.metrics.explanation),
                       .of_one_demand = !request.demand.empty(),
                       .share_unexplained = checked.metrics.share_unexplained};
  for (std::size_t i = 0; i < result.scenario.fleet.count; ++i)
    result.vehicles.push_back(name_of(id_at<VehicleId>(i)));
  result.of_one_demand ? choose_demand(request, result) : choose_worst(warmup, result);
  return result;
}

ExplainResult explain_timetable(const ExplainRequest& request, Observer& observer) {
  if (!request.demand.empty() || request.warmup) {
    fail_at(request.file.string(), 0,
            "is a timetable, which has no demands and no " + Message::option("warmup"));
  }
  const CheckedTimetable checked = check_timetable(request.file, request.timetable);
  const Tracks& tracks = checked.file.tracks;
  observer.warn_of_each(checked.file.notes);
  if (!checked.verdict.ok()) observer.warn("the timetable has violations, which `verify` lists");
  if (!checked.scenario) {
    observer.warn("with no " + Message::option("scenario") +
                  ", handling, turning and most parking count as holds");
  }
  ExplainResult result{.scenario = checked.scenario.value_or(Scenario()),
                       .vehicles = tracks.vehicles};
  result.explanation = anchorsim::explain::explain_tracks(tracks, rules_for_driving(checked),
                                                          result.scenario.disturbances.closures);
  double start = HUGE_VAL;
  double end = -HUGE_VAL;
  for (const Track& track : tracks.tracks) {
    start = std::min(start, track.front().time);
    end = std::max(end, track.back().time);
  }
  if (end > start)
    result.share_unexplained = result.explanation.unexplained.seconds() / (end - start) /
                               static_cast<double>(tracks.tracks.size());
  choose_worst(-Time::forever(), result);
  return result;
}

Json demand_json(const ExplainResult& result, DemandId id) {
  const DemandDelays& delays = result.explanation.demands[index_of(id)];
  Json causes = Json::object();
  for (std::size_t i = 0; i < cause_count; ++i) {
    if (delays.time[i] > Time())
      causes[std::string(name_of(id_at<Cause>(i)))] = delays.time[i].seconds();
  }
  return {{"id", result.scenario.demands[index_of(id)].id},
          {"service_time", delays.total().seconds()},
          {"causes", std::move(causes)}};
}

Json hold_json(const ExplainResult& result, const Hold& hold) {
  return {{"vehicle", result.vehicles[index_of(hold.vehicle)]},
          {"start", hold.start.seconds()},
          {"end", hold.end.seconds()},
          {"cause", name_of(hold.cause)},
          {"blocker", hold.blocker ? Json(result.vehicles[index_of(*hold.blocker)]) : Json()}};
}

}  // namespace

ExplainResult explain(const ExplainRequest& request, Observer& observer) {
  return is_meant_as_database(request.file) ? explain_run(request, observer)
                                            : explain_timetable(request, observer);
}

Json stations_json(const Explanation& explanation, const Layout& layout) {
  Json::object_t stations;
  stations.reserve(explanation.stations.size());
  for (const StationUse& use : explanation.stations) {
    stations.emplace_back(layout[use.node].id, Json{{"visits", use.visits},
                                                    {"utilisation", use.utilisation},
                                                    {"queue_mean", use.queue_mean},
                                                    {"queue_max", use.queue_max}});
  }
  return stations;
}

std::string to_json(const ExplainResult& result) {
  const Layout& layout = result.scenario.site.layout;
  const SiteLimit& limit = result.explanation.limit;
  return json_text(
      {{"limit",
        {{"kind", name_of(limit.kind)},
         {"place", limit.kind == LimitKind::machine ? Json(limit.machine)
                   : limit.place                    ? Json(layout[*limit.place].id)
                                                    : Json()},
         {"message", limit.message}}},
       {"share_unexplained", result.share_unexplained},
       {"unexplained_max", result.explanation.unexplained_max.seconds()},
       {"demands", json_array(result.demands, std::bind_front(demand_json, std::cref(result)))},
       {"holds", json_array(result.holds, std::bind_front(hold_json, std::cref(result)))},
       {"stations", stations_json(result.explanation, layout)}});
}

}  // namespace anchorsim::api
