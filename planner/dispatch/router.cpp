#include "anchorsim/planner/dispatch/router.hpp"

#include <functional>

#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// The guard clears a vehicle for the way off a no_wait node together with the way on to it, so a
/// plan must not wait there. That drive is claimed already, and can take up the time of the wait.
void drop_barred_waits(const Roadmap& roadmap, std::vector<Step>& steps) {
  for (std::size_t i = steps.size(); i-- > 1;) {
    if (!steps[i].waits() || roadmap.may_wait(steps[i].node)) continue;
    const auto wait = steps.begin() + static_cast<std::ptrdiff_t>(i);
    const auto drive = std::find_if(wait, steps.end(), std::mem_fn(&Step::drives));
    const Time length = wait->time - steps[i - 1].time;
    if (drive == steps.end() || Time(drive->lead) < length) continue;
    drive->lead -= lead_of(length);
    std::for_each(wait, drive, [&](Step& step) { step.time -= length; });
    steps.erase(wait);
  }
}

}  // namespace

Router::Router(Traffic& traffic, const Ledger& ledger)
    : traffic_(traffic), ledger_(ledger), loops_(traffic.roadmap) {
  if (traffic.options.search == SearchGraph::full) return;
  for (std::size_t i = 0; i < traffic.fleet.all_classes().size(); ++i) {
    partial_.emplace_back(traffic.links, traffic.mobility.distances(id_at<ClassId>(i), false),
                          traffic.site.anchors, traffic.options.search, traffic.options.heuristic);
  }
}

std::optional<Itinerary> Router::itinerary_of(VehicleId vehicle, std::size_t most_jobs) const {
  const Plan& plan = traffic_.schedule[vehicle];
  Itinerary itinerary{vehicle, plan.cut_at(traffic_.schedule.now()), {}, {}, plan.anchor()};
  if (!traffic_.site.slots.empty() && plan.makes_way_from(itinerary.cut.keep)) return std::nullopt;
  for (std::size_t i = 0; i < plan.jobs().size(); ++i) {
    const Plan::Job& job = plan.jobs()[i];
    if (job.delivery_step < itinerary.cut.keep) continue;
    const DemandId id = plan.demands()[i];
    if (!itinerary.next) {
      (job.pickup_step < itinerary.cut.keep ? itinerary.on_board : itinerary.next) = id;
    } else if (itinerary.later.size() + 1 < most_jobs) {
      itinerary.later.push_back(id);
    } else {
      return std::nullopt;
    }
  }
  return itinerary;
}

std::span<const Stop> Router::stops_of(const Itinerary& itinerary) {
  const Fleet& fleet = traffic_.fleet.of(itinerary.vehicle);
  const auto deliver = [&](DemandId id) {
    stops_.push_back({{&ledger_[id].dropoff, 1}, fleet.unload_time, Event::delivered, id, true});
  };
  stops_.clear();
  if (itinerary.on_board) deliver(*itinerary.on_board);
  const auto carry = [&](DemandId id) {
    stops_.push_back({{&ledger_[id].pickup, 1}, fleet.load_time, Event::picked_up, id});
    deliver(id);
  };
  if (itinerary.next) carry(*itinerary.next);
  for (const DemandId id : itinerary.later) carry(id);
  if (itinerary.keeps_load) stops_.pop_back();
  stops_.push_back(
      {.nodes = {&itinerary.anchor, 1}, .stay = Time::forever(), .loaded = itinerary.keeps_load});
  return stops_;
}

const FoundPath* Router::search(const Itinerary& itinerary, std::span<const Step> old_plan,
                                Time give_up, std::size_t most_labels) {
  const std::span<const Stop> stops = stops_of(itinerary);
  const PlannerOptions& chosen = traffic_.options;
  SearchOptions options{chosen.heuristic, chosen.weight, chosen.stop_by_stop, {}, give_up};
  options.most_labels = most_labels;
  if (!partial_.empty()) {
    stations_.clear();
    for (const Stop& stop : stops.first(stops.size() - 1)) stations_.push_back(stop.nodes.front());
    options.allowed_arcs = partial_[index_of(traffic_.fleet.class_of(itinerary.vehicle))].build(
        old_plan, itinerary.cut.node, stations_, itinerary.anchor);
    // The graph is small, and the heuristic has had its say.
    if (!options.allowed_arcs.empty()) options.heuristic = Heuristic::zero;
  }
  const Cut& cut = itinerary.cut;
  const Plan& plan = traffic_.schedule[itinerary.vehicle];
  // A stopped vehicle that was lifted out of the traffic still stands there until its cut.
  const Time standing =
      std::max(traffic_.schedule.now(), plan.steps_from(cut.keep - 1).front().time);
  if (standing < cut.time) {
    const Interval window =
        traffic_.schedule.graph_for(itinerary.vehicle)
            .window_from(Roadmap::resource(cut.node), standing, itinerary.vehicle);
    if (window.begin > standing || window.end < cut.time) return nullptr;
  }
  const Source source{itinerary.vehicle,
                      cut.node,
                      cut.time,
                      cut.poise,
                      traffic_.schedule.may_wait(itinerary.vehicle, cut),
                      plan.steps_from(plan.first_step()).first(cut.keep - plan.first_step()),
                      traffic_.schedule.now()};
  const FoundPath* path = traffic_.pather_for(itinerary.vehicle).find({&source, 1}, stops, options);
  // The paper's way of planning takes the earliest path as it comes.
  if (path == nullptr || chosen.update == Update::conservative) return path;
  return without_loops(*path, source, options);
}

const FoundPath* Router::without_loops(const FoundPath& path, const Source& source,
                                       SearchOptions options) {
  const LoopEraser::Saving saving = loops_.erase(path.steps);
  if (saving.in_all == Time()) return &path;
  looping_ = path;
  // A delivery may be later by half of the driving that is saved, and parking by all of it.
  for (auto step = looping_.steps.rbegin(); step != looping_.steps.rend(); ++step) {
    if (step->event == Event::none) continue;
    options.give_up = std::min(options.give_up, step->time + Time(saving.at_work.ticks() / 2));
    break;
  }
  options.allowed_arcs = loops_.route();
  options.weight = 1;
  const FoundPath* direct = traffic_.pather_for(source.vehicle).find({&source, 1}, stops_, options);
  const bool will_do = direct != nullptr && (saving.at_work > Time() ||
                                             direct->arrival <= looping_.arrival + saving.in_all);
  return will_do ? direct : &looping_;
}

/// A search cannot always repeat an old plan that is threaded through no_wait nodes.
Cut Router::keep_route(VehicleId vehicle, const Cut& cut) {
  Schedule& schedule = traffic_.schedule;
  const std::span<const Step> old_plan = schedule[vehicle].steps_from(cut.keep);
  std::vector<Step> steps(old_plan.begin(), old_plan.end());
  bool stripped = false;
  for (Step& step : steps) {
    stripped = stripped || step.event == Event::picked_up;
    step.event = Event::none;
    // Its times were those with a load. Only a guarded vehicle can be slower than they say.
    if (stripped && traffic_.guarded()) step.loaded = false;
  }
  drop_barred_waits(traffic_.roadmap, steps);
  schedule.replace(vehicle, cut.keep, steps);
  return steps.size() > 1 ? schedule[vehicle].last_cut() : cut;
}

void Router::replan(Itinerary itinerary) {
  Schedule& schedule = traffic_.schedule;
  const auto attempt = [&] {
    return search(itinerary, schedule[itinerary.vehicle].steps_from(itinerary.cut.keep));
  };
  const FoundPath* path = attempt();
  if (path == nullptr) {
    itinerary.cut = schedule.resting_cut(itinerary.vehicle, itinerary.cut);
    path = attempt();
  }
  if (path == nullptr) {
    itinerary.cut = keep_route(itinerary.vehicle, itinerary.cut);
    path = attempt();
  }
  if (path == nullptr) {
    throw std::logic_error("no path was found for " + name_of(itinerary.vehicle) +
                           " although the timetable is anchored; this is a bug in anchorsim");
  }
  if (path->arrival.seconds() > 100 * Time::max_seconds) {
    throw InputError("the work would take more than 3,000 years; check the speeds and times");
  }
  if (itinerary.making_way_from >= path->arrival) {
    return schedule.commit(itinerary.vehicle, itinerary.cut, path->steps);
  }
  std::vector<Step> steps = path->steps;
  for (Step& step : steps) {
    if (step.drives() && step.time > itinerary.making_way_from) step.doing = Doing::making_way;
  }
  schedule.commit(itinerary.vehicle, itinerary.cut, steps);
}

}  // namespace anchorsim
