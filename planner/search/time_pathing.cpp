#include "anchorsim/planner/search/time_pathing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace anchorsim {
namespace {

constexpr std::int64_t unit_weight = 1024;
/// With `stop_by_stop`. The drive to the anchor is usually replaced before it is driven, so it
/// is searched with this weight.
constexpr double tail_weight = 4;
/// After this many labels with no progress the weight's excess doubles, until it has reached this.
constexpr std::size_t stall_length = 40;
constexpr std::int64_t most_stalled_weight = unit_weight * 2;
/// More than any time plus any estimate, so that a later stage always ranks first.
constexpr std::int64_t stage_bias = std::int64_t{1} << 52;

/// A label that cannot wait dominates few others, and a loop could make them without end. Past this
/// many at one node and stage, only those that the guarantee needs are kept.
constexpr std::size_t most_passing = 40;

/// Ties go to the newest label, which is the deepest, and there to the first arc.
constexpr auto ranks_later = [](const auto& a, const auto& b) {
  if (a.rank != b.rank) return a.rank > b.rank;
  return a.label != b.label ? a.label < b.label : a.hop > b.hop;
};

}  // namespace

inline std::int64_t TimePather::Stage::rank(Time arrival, Time to_go) const {
  const Time total = std::max(arrival + to_go, opens) + rest;
  return bias + total.ticks() + to_go.ticks() * (weight - unit_weight) / unit_weight;
}

inline DriveOption TimePather::option_of(const Departure& move) const {
  const Label& from = labels_[move.label];
  return stages_[from.stage].model->is_ideal() ? DriveOption{roadmap_.out(from.node)[move.hop]}
                                               : drives_[move.hop];
}

TimePather::TimePather(const TimeGraph& graph, Distances& empty, Distances& loaded,
                       bool claims_ahead)
    : roadmap_(empty.model().roadmap()),
      graph_(graph),
      empty_(empty),
      loaded_(loaded),
      claims_ahead_(claims_ahead),
      first_at_node_(roadmap_.node_count(), none) {}

const FoundPath* TimePather::find(std::span<const Source> sources, std::span<const Stop> stops,
                                  const SearchOptions& options) {
  sources_ = sources;
  stops_ = stops;
  options_ = options;
  // A weighted search may reach a window late first. It does not reopen windows, which keeps it
  // polynomial, so where it fails an unweighted one has the last word.
  if (options.weight > 1 && options.heuristic != Heuristic::zero) {
    const FoundPath* path = search(true);
    if (path != nullptr || options.give_up != Time::forever()) return path;
  }
  return search(false);
}

void TimePather::prepare_stages(bool weighted) {
  stages_.clear();
  for (const Stop& stop : stops_) {
    Distances& distances = stop.loaded ? loaded_ : empty_;
    stages_.push_back(
        {GoalEstimate(options_.heuristic, distances, stop.nodes), &distances.model()});
  }
  std::size_t last_event = stops_.size();
  for (std::size_t i = stops_.size(); i-- > 0;) {
    Stage& stage = stages_[i];
    if (i + 1 < stops_.size()) {
      Time onward = Time::forever();
      for (const NodeId node : stops_[i].nodes) {
        for (const NodeId pose : roadmap_.poses_of(node))
          onward = std::min(onward, stages_[i + 1].estimate.from(pose));
      }
      stage.rest = std::min(stops_[i].stay + onward + stages_[i + 1].rest, Time::forever());
    }
    if (last_event == stops_.size() && stops_[i].event != Event::none) last_event = i;
    if (stage.rest == Time::forever()) {
      stage.latest = -Time::forever();
    } else if (last_event < stops_.size() && options_.give_up != Time::forever()) {
      stage.latest =
          options_.give_up - stops_[last_event].stay - (stage.rest - stages_[last_event].rest);
    }

    const bool tail = options_.stop_by_stop && stops_[i].stay == Time::forever();
    const double weight = !weighted ? 1
                          : tail    ? std::max(tail_weight, options_.weight)
                                    : options_.weight;
    stage.weight = std::llround(weight * unit_weight);
    if (options_.stop_by_stop) {
      stage.bias = -static_cast<std::int64_t>(std::min<std::size_t>(i, 1000)) * stage_bias;
    } else if (stage.rest != Time::forever()) {
      stage.bias = std::llround((weight - 1) * static_cast<double>(stage.rest.ticks()));
    }
  }
}

const FoundPath* TimePather::search(bool weighted) {
  reopen_ = !weighted;
  prepare_stages(weighted);
  for (const Label& label : labels_) first_at_node_[index_of(label.node)] = none;
  earlier_labels_ += labels_.size();
  labels_.clear();
  drives_.clear();
  open_.clear();
  newest_.reset();
  for (const Source& source : sources_) {
    const Interval window =
        graph_.window_from(Roadmap::resource(source.node), source.time, source.vehicle);
    if (window.begin != source.time) continue;
    add_label({source.time, source.may_wait ? window.end : source.time, source.node, Step::no_arc,
               none, none, source.vehicle, source.motion, 0, source.may_wait, false});
  }
  while ((newest_ || !open_.empty()) && labels_.size() <= options_.most_labels) {
    const Departure move = pop();
    if (move.hop != none) {
      try_departure(move);
    } else if (labels_[move.label].stage + 1U < stops_.size()) {
      make_stop(move.label);
    } else {
      return trace(move.label);
    }
  }
  return nullptr;
}

/// Where a stop is taken for a long time, every way of spending that time would rank as promising.
/// Knowing when it opens lets the search drive up and wait instead.
Time TimePather::opening_for(const Label& entry) const {
  const Stop& stop = stops_[entry.stage];
  if (stop.nodes.size() != 1 || sources_.size() != 1) return {};
  const ResourceId place = Roadmap::resource(stop.nodes.front());
  Time time = entry.arrival + stages_[entry.stage].estimate.from(entry.node, entry.motion);
  while (time < Time::forever()) {
    const Interval window = graph_.window_from(place, time, entry.vehicle);
    if (window.begin == Time::forever()) break;
    if (std::min(window.begin + stop.stay, Time::forever()) <= window.end) return window.begin;
    time = window.end + Time::tick();
  }
  return {};
}

/// A delay makes every route that is as short look promising again, and on a grid there are many.
/// So a weighted search that gets no nearer for a while trusts its heuristic more.
void TimePather::raise_weight_if_stalled(const Label& label) {
  Stage& stage = stages_[label.stage];
  const Time to_go = stage.estimate.from(label.node, label.motion);
  if (to_go < stage.nearest) {
    stage.nearest = to_go;
    stage.stalled = 0;
  }
  if (++stage.stalled < stall_length || stage.weight >= most_stalled_weight) return;
  stage.stalled = 0;
  stage.weight += std::max(stage.weight - unit_weight, unit_weight / 16);
  if (newest_) open_.push_back(*std::exchange(newest_, std::nullopt));
  for (Departure& move : open_) {
    if (move.hop == none || labels_[move.label].stage != label.stage) continue;
    const DriveOption drive = option_of(move);
    move.rank = stage.rank(move.departure + drive.hop.duration(),
                           stage.estimate.from(drive.hop.node, drive.after));
  }
  std::make_heap(open_.begin(), open_.end(), ranks_later);
}

/// A vehicle works in any pose that faces the right way, and parks only in the resting pose.
inline bool TimePather::can_make(const Stop& stop, NodeId node) const {
  const NodeId place = stop.stay == Time::forever() ? node : roadmap_.place_of(node);
  return std::find(stop.nodes.begin(), stop.nodes.end(), place) != stop.nodes.end() &&
         roadmap_.may_work(node);
}

/// Whether the hop enters a `no_through` place that is not the next stop, or leaves one without
/// having made that stop.
bool TimePather::passes_through(const Label& label, const Hop& hop) const {
  if (roadmap_.enters_no_through(hop.arc) &&
      std::ranges::count(stops_[label.stage].nodes, roadmap_.place_of(hop.node)) == 0)
    return true;
  if (!roadmap_.layout()[label.node].no_through || roadmap_.is_turn(hop.arc)) return false;
  const Label* arrival = &label;
  while (arrival->arc != Step::no_arc && roadmap_.is_turn(arrival->arc))
    arrival = &labels_[arrival->parent];
  return arrival->arc != Step::no_arc;
}

void TimePather::add_label(const Label& label) {
  const auto index = static_cast<std::uint32_t>(labels_.size());
  labels_.push_back(label);
  labels_.back().next_at_node = std::exchange(first_at_node_[index_of(label.node)], index);

  const Stop& stop = stops_[label.stage];
  Stage& stage = stages_[label.stage];
  if (!reopen_) {
    if (label.arc == Step::no_arc) stage.opens = opening_for(label);
    raise_weight_if_stalled(label);
  }
  if (label.motion.speed == 0 && label.arrival <= stage.latest && can_make(stop, label.node) &&
      (label.may_wait || stop.stay != Time::forever()) &&
      std::min(label.arrival + stop.stay, Time::forever()) <= latest_after(label, stop.stay)) {
    push({stage.rank(label.arrival, Time()), label.arrival, index, none});
  }
  // Part-way along a lane, a vehicle that has stood to turn round is expected to be able to stay.
  const bool may_turn =
      label.may_wait || roadmap_.may_wait(label.node) || roadmap_.visible(label.node);
  const auto hops = roadmap_.out(label.node);
  for (std::uint32_t i = 0; i < hops.size(); ++i) {
    if (!options_.allowed_arcs.empty() &&
        (options_.allowed_arcs[index_of(hops[i].arc)] & SearchOptions::bit_of(label.stage)) == 0)
      continue;
    if (roadmap_.has_no_through() && passes_through(label, hops[i])) continue;
    if (stage.model->is_ideal()) {
      offer(index, i, {hops[i]}, label.arrival);
      continue;
    }
    auto number = static_cast<std::uint32_t>(drives_.size());
    stage.model->add_options(label.motion, label.braking, hops[i], drives_);
    for (; number < drives_.size(); ++number) {
      DriveOption& drive = drives_[number];
      if (drive.turn > 0 && !may_turn) continue;
      drive.to_go = stage.estimate.from(drive.hop.node, drive.after);
      if (drive.to_go != Time::forever())
        offer(index, number, drive, label.arrival + Time(drive.turn));
    }
  }
}

/// The latest time at which the vehicle can have done something at its node that takes `stay`.
inline Time TimePather::latest_after(const Label& label, Time stay) const {
  if (label.may_wait || stay == Time()) return label.latest;
  const ResourceId place = Roadmap::resource(label.node);
  return std::min(label.latest + stay, graph_.window_from(place, label.arrival, label.vehicle).end);
}

/// A label that dominates `like`, making it useless to arrive so. One that faces another way does
/// if it has had the time to turn.
inline const TimePather::Label* TimePather::dominating(const Label& like, bool any_heading) const {
  for (auto i = first_at_node_[index_of(like.node)]; i != none; i = labels_[i].next_at_node) {
    const Label& other = labels_[i];
    if (other.stage != like.stage || other.arrival > like.arrival || like.arrival > other.latest ||
        (other.vehicle != like.vehicle && !options_.share_windows)) {
      continue;
    }
    if (other.motion == like.motion && (!other.braking || like.braking)) return &other;
    if (any_heading && other.may_wait && like.motion.speed == 0 &&
        other.arrival + stages_[like.stage].model->longest_turn() <= like.arrival) {
      return &other;
    }
  }
  return nullptr;
}

bool TimePather::too_many_passing(const Label& label) const {
  if (label.motion.speed == 0 && label.latest == Time::forever()) return false;
  std::size_t count = 0;
  for (auto i = first_at_node_[index_of(label.node)]; i != none; i = labels_[i].next_at_node) {
    count += labels_[i].stage == label.stage && !labels_[i].may_wait ? 1 : 0;
  }
  return count >= most_passing;
}

/// Where `drive` leads from label number `from`, with the earliest arrival and no latest yet.
inline TimePather::Label TimePather::after(std::uint32_t from, const DriveOption& drive,
                                           Time departure) const {
  const Label& label = labels_[from];
  return {departure + drive.hop.duration(),
          {},
          drive.hop.node,
          drive.hop.arc,
          from,
          none,
          label.vehicle,
          drive.after,
          label.stage,
          false,
          drive.braking};
}

/// Queues the first departure from `departure` on that could reach a new stretch of time.
inline void TimePather::offer(std::uint32_t from, std::uint32_t number, const DriveOption& drive,
                              Time departure) {
  Label next = after(from, drive, departure);
  while (const Label* other = dominating(next)) {
    if (other->latest == Time::forever()) return;
    next.arrival = other->latest + Time::tick();
  }
  departure = next.arrival - drive.hop.duration();
  if (departure > latest_after(labels_[from], Time(drive.turn))) return;
  const Stage& stage = stages_[next.stage];
  const Time to_go = stage.model->is_ideal() ? stage.estimate.from(next.node) : drive.to_go;
  if (next.arrival + to_go > stage.latest) return;
  push({stage.rank(next.arrival, to_go), departure, from, number});
}

/// The first stretch of departures, from `move` on, for which its arc is free. A drive that
/// lags is at each moment where some cruise is that starts within the lag.
inline Interval TimePather::free_departures(const Departure& move, const DriveOption& drive) const {
  const ResourceId arc = roadmap_.resource(drive.hop.arc);
  const VehicleId vehicle = labels_[move.label].vehicle;
  Time ahead;
  Time claim = move.departure;
  if (claims_ahead_) {
    ahead = lead(move.label, drive.hop.arc);
    claim = std::max(move.departure - ahead, sources_.front().now);
  }
  for (Time from = std::max(claim, graph_.closed_until(arc));;) {
    const Interval window = graph_.window_from(arc, from, vehicle);
    const Time first = window.begin == claim ? move.departure : window.begin + ahead;
    if (window.end == Time::forever()) return {std::min(first, window.end), window.end};
    if (first + Time(drive.lag) <= window.end) return {first, window.end - Time(drive.lag)};
    from = window.end + Time::tick();
  }
}

void TimePather::try_departure(const Departure& move) {
  const DriveOption drive = option_of(move);
  const Hop& hop = drive.hop;
  Label next = after(move.label, drive, move.departure);
  const auto retry_at = [&](Time departure) { offer(move.label, move.hop, drive, departure); };
  if (dominating(next) != nullptr) return retry_at(move.departure);

  // All the reservations that this move and the next may need are fetched side by side.
  graph_.prefetch(roadmap_.resource(hop.arc));
  graph_.prefetch(Roadmap::resource(hop.node));
  for (const Hop& onward : roadmap_.out(hop.node)) {
    graph_.expect(roadmap_.resource(onward.arc));
    graph_.expect(Roadmap::resource(onward.node));
  }
  const Interval starts = free_departures(move, drive);
  if (starts.begin == Time::forever()) return;
  if (starts.begin > move.departure) return retry_at(starts.begin);
  const Interval window =
      graph_.window_from(Roadmap::resource(hop.node), next.arrival, next.vehicle);
  if (window.begin == Time::forever()) return;
  if (window.begin > next.arrival) return retry_at(window.begin - hop.duration());

  next.latest = window.end;
  next.may_wait = next.motion.speed == 0 && roadmap_.may_wait(hop.node);
  if (next.may_wait) {
    Label last = next;
    last.arrival = next.latest;
    if (reopen_ || dominating(last, false) == nullptr) add_label(next);
  } else {
    const Time departure =
        std::min(starts.end, latest_after(labels_[move.label], Time(drive.turn)));
    next.latest = std::min(next.latest, departure + hop.duration());
    if (!too_many_passing(next)) add_label(next);
  }
  if (next.latest != Time::forever()) retry_at(next.latest + Time::tick() - hop.duration());
}

void TimePather::make_stop(std::uint32_t at) {
  Label done = labels_[at];
  const Time stay = stops_[done.stage].stay;
  done.latest = latest_after(done, stay);
  done.arrival += stay;
  done.arc = Step::no_arc;
  done.parent = at;
  ++done.stage;
  while (const Label* other = dominating(done)) {
    if (other->latest >= done.latest) return;
    done.arrival = other->latest + Time::tick();
  }
  add_label(done);
}

/// The best departure is usually one of the newest, so that one is kept out of the heap.
inline void TimePather::push(Departure move) {
  if (!newest_) {
    newest_ = move;
    return;
  }
  if (ranks_later(*newest_, move)) std::swap(*newest_, move);
  open_.push_back(move);
  std::push_heap(open_.begin(), open_.end(), ranks_later);
}

inline TimePather::Departure TimePather::pop() {
  if (newest_ && (open_.empty() || !ranks_later(*newest_, open_.front()))) {
    return *std::exchange(newest_, std::nullopt);
  }
  std::pop_heap(open_.begin(), open_.end(), ranks_later);
  const Departure move = open_.back();
  open_.pop_back();
  return move;
}

}  // namespace anchorsim
