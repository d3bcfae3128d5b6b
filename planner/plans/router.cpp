#include "anchorsim/planner/plans/router.hpp"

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

/// Takes the handling of one demand out of a route, or else of all that are loaded in it. `loads`
/// are on board at its start.
void strip_handling(const World& world, std::vector<Step>& steps, std::size_t loads,
                    std::optional<DemandId> demand) {
  std::vector<DemandId> dropped;
  for (Step& step : steps) {
    if (step.event == Event::picked_up && demand.value_or(step.demand) == step.demand)
      dropped.push_back(step.demand);
    if (std::ranges::count(dropped, step.demand) > 0) step.event = Event::none;
    loads += loads_gained(step.event);
    // The times are those with a load. Only under the guard may a vehicle be slower than they say.
    if (loads == 0 && world.guarded()) step.loaded = false;
  }
  drop_barred_waits(world.roadmap, steps);
}

void take_path(PlanEdit& edit, const Itinerary& itinerary, const FoundPath& path) {
  if (itinerary.making_way_from >= path.arrival) {
    return edit.set_path(itinerary.vehicle, itinerary.cut, path.steps);
  }
  std::vector<Step> steps = path.steps;
  for (Step& step : steps) {
    if (step.drives() && step.time > itinerary.making_way_from) step.doing = Doing::making_way;
  }
  edit.set_path(itinerary.vehicle, itinerary.cut, steps);
}

}  // namespace

Router::Router(const Schedule& schedule)
    : world_(schedule.world()), schedule_(schedule), loops_(world_.roadmap) {
  const PlannerOptions& options = world_.options;
  std::size_t vehicles = 0;
  for (const Fleet& each : world_.fleet.all_classes()) {
    const auto id = id_at<ClassId>(pathers_.size());
    const auto first = id_at<VehicleId>(std::min(vehicles, world_.fleet.count - 1));
    Distances& empty = world_.models.distances(id, false);
    pathers_.emplace_back(schedule.graph_for(first), empty, world_.models.distances(id, true),
                          world_.guarded());
    if (options.search != SearchGraph::full && world_.roadmap.is_plain()) {
      partial_.emplace_back(world_.sizes.largest(), empty, world_.site.anchors, options.search,
                            options.heuristic);
    }
    vehicles += each.count;
  }
}

std::size_t Router::labels_made() const {
  std::size_t labels = 0;
  for (const TimePather& pather : pathers_) labels += pather.labels_made();
  return labels;
}

std::span<const Stop> Router::stops_of(const Itinerary& itinerary) {
  const Fleet& values = world_.fleet.of(itinerary.vehicle);
  stops_.clear();
  std::size_t loads = schedule_[itinerary.vehicle].loads_after(itinerary.cut.keep);
  for (const auto& [station, event, demand] : itinerary.stops) {
    stops_.push_back({{&station, 1},
                      values.handling_time(world_.site.layout[station], event),
                      event,
                      demand,
                      loads > 0});
    loads += loads_gained(event);
  }
  stops_.push_back({.nodes = {&itinerary.end, 1}, .stay = Time::forever(), .loaded = loads > 0});
  return stops_;
}

const FoundPath* Router::search(const Itinerary& itinerary, SearchLimits limits) {
  return search(itinerary, schedule_[itinerary.vehicle].steps_from(itinerary.cut.keep), limits);
}

bool Router::try_to_plan(PlanEdit& edit, const Itinerary& itinerary, SearchLimits limits) {
  edit.free_what_is_passed(itinerary.vehicle, itinerary.cut, itinerary.cut.time);
  const FoundPath* path =
      search(itinerary, edit.steps_after(itinerary.vehicle, itinerary.cut), limits);
  if (path != nullptr) take_path(edit, itinerary, *path);
  return path != nullptr;
}

const FoundPath* Router::search(const Itinerary& itinerary, std::span<const Step> old_plan,
                                SearchLimits limits) {
  const std::span<const Stop> stops = stops_of(itinerary);
  const PlannerOptions& chosen = world_.options;
  SearchOptions options{chosen.heuristic, chosen.weight, chosen.stop_by_stop, {}, limits.give_up};
  options.most_labels = limits.most_labels;
  if (!partial_.empty()) {
    stations_.clear();
    for (const StationStop& stop : itinerary.stops) stations_.push_back(stop.station);
    options.allowed_arcs = partial_[index_of(world_.fleet.class_of(itinerary.vehicle))].build(
        old_plan, itinerary.cut.node, stations_, itinerary.end);
    // The heuristic has guided the choice of this graph, which is too small to need one itself.
    if (!options.allowed_arcs.empty()) options.heuristic = Heuristic::zero;
  }
  const Cut& cut = itinerary.cut;
  const Plan& plan = schedule_[itinerary.vehicle];
  // A stopped vehicle that was lifted out of the traffic still stands there until its cut.
  const Time standing = std::max(schedule_.now(), plan.steps_from(cut.keep - 1).front().time);
  if (standing < cut.time) {
    const Interval window = schedule_.window_at(cut.node, standing, itinerary.vehicle);
    if (window.begin > standing || window.end < cut.time) return nullptr;
  }
  const Source source{itinerary.vehicle,
                      cut.node,
                      cut.time,
                      cut.motion,
                      schedule_.may_wait(itinerary.vehicle, cut),
                      plan.steps_from(plan.first_step()).first(cut.keep - plan.first_step()),
                      schedule_.now()};
  const FoundPath* path = pather_for(itinerary.vehicle).find({&source, 1}, stops, options);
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
  const FoundPath* direct = pather_for(source.vehicle).find({&source, 1}, stops_, options);
  const bool will_do = direct != nullptr && (saving.at_work > Time() ||
                                             direct->arrival <= looping_.arrival + saving.in_all);
  return will_do ? direct : &looping_;
}

/// The last resort of `plan`: a search cannot always repeat an old route through no_wait nodes.
Cut Router::keep_route(PlanEdit& edit, VehicleId vehicle, const Cut& cut) {
  const std::span<const Step> old_plan = schedule_[vehicle].steps_from(cut.keep);
  std::vector<Step> steps(old_plan.begin(), old_plan.end());
  strip_handling(world_, steps, schedule_[vehicle].loads_after(cut.keep), std::nullopt);
  edit.replace(vehicle, cut.keep, steps);
  return steps.size() > 1 ? schedule_[vehicle].last_cut() : cut;
}

void Router::drop_demand(PlanEdit& edit, VehicleId vehicle, std::size_t job) {
  const Plan& plan = schedule_[vehicle];
  const std::size_t pickup = plan.jobs()[job].pickup_step;
  const std::span<const Step> old_plan = plan.steps_from(pickup - 1);
  std::vector<Step> steps(old_plan.begin(), old_plan.end());
  steps.front().event = Event::none;
  strip_handling(world_, steps, plan.loads_after(pickup), plan.demands()[job]);
  edit.replace(vehicle, pickup, std::span(steps).subspan(1));
}

void Router::plan(PlanEdit& edit, Itinerary itinerary) {
  const auto attempt = [&](Time until) {
    // Where the old route had to be kept, it has delivered what was on board.
    std::erase_if(itinerary.stops, [&](const StationStop& stop) {
      return schedule_[itinerary.vehicle].has_made(stop, itinerary.cut.keep);
    });
    edit.free_what_is_passed(itinerary.vehicle, itinerary.cut, until);
    return search(itinerary);
  };
  const FoundPath* path = attempt(itinerary.cut.time);
  if (path == nullptr) {
    itinerary.cut = schedule_.resting_cut(itinerary.vehicle, itinerary.cut);
    path = attempt(itinerary.cut.time);
  }
  if (path == nullptr) {
    itinerary.cut = keep_route(edit, itinerary.vehicle, itinerary.cut);
    path = attempt(Time::forever());
  }
  if (path == nullptr) {
    throw std::logic_error("no path was found for " + name_of(itinerary.vehicle) +
                           " although the timetable is anchored; this is a bug in anchorsim");
  }
  if (path->arrival.seconds() > 100 * Time::max_seconds) {
    throw InputError("the work would take more than 3,000 years; check the speeds and times");
  }
  take_path(edit, itinerary, *path);
}

}  // namespace anchorsim
