#include "anchorsim/planner/search/time_pathing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace anchorsim {
namespace {

constexpr std::int64_t unit_weight = 1024;
/// With `stop_by_stop`. Most tails are replaced before they are driven, so they deserve little
/// care.
constexpr double tail_weight = 4;
/// After this many labels with no progress the weight's excess doubles, until it has reached this.
constexpr std::size_t stall_length = 40;
constexpr std::int64_t hurried_weight = unit_weight * 2;
/// More than any time plus any estimate, so that a later stage always ranks first.
constexpr std::int64_t stage_bias = std::int64_t{1} << 52;

/// Ties go to the newest label, which is the deepest, and there to the first arc.
constexpr auto ranks_later = [](const auto& a, const auto& b) {
  if (a.rank != b.rank) return a.rank > b.rank;
  return a.label != b.label ? a.label < b.label : a.hop > b.hop;
};

}  // namespace

inline std::int64_t TimePather::Stage::rank(Time arrival, Time to_go) const {
  const Time estimate = std::max(arrival + to_go, opens) + rest;
  return bias + estimate.ticks() + to_go.ticks() * (weight - unit_weight) / unit_weight;
}

TimePather::TimePather(const Roadmap& roadmap, const TimeGraph& graph, Distances& distances)
    : roadmap_(roadmap),
      graph_(graph),
      distances_(distances),
      first_at_node_(roadmap.node_count(), none) {}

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
    stages_.push_back({Guide(options_.heuristic, roadmap_, distances_, stop.nodes)});
  }
  std::size_t last_event = stops_.size();
  for (std::size_t i = stops_.size(); i-- > 0;) {
    Stage& stage = stages_[i];
    if (i + 1 < stops_.size()) {
      Time onward = Time::forever();
      for (const NodeId node : stops_[i].nodes) {
        onward = std::min(onward, stages_[i + 1].guide.from(node));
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
  open_.clear();
  spare_.reset();
  for (const Source& source : sources_) {
    const Interval window =
        graph_[Roadmap::resource(source.node)].window_from(source.time, source.vehicle);
    if (window.begin != source.time) continue;
    add_label({source.time, window.end, source.node, Step::no_arc, none, none, 0, source.vehicle});
  }
  while (spare_ || !open_.empty()) {
    const Move move = pop();
    if (move.hop != none) {
      try_move(move);
    } else if (labels_[move.label].stage + 1 < stops_.size()) {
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
  const GapTree& tree = graph_[Roadmap::resource(stop.nodes.front())];
  Time time = entry.arrival + stages_[entry.stage].guide.from(entry.node);
  while (time < Time::forever()) {
    const Interval window = tree.window_from(time, entry.vehicle);
    if (window.begin == Time::forever()) break;
    if (std::min(window.begin + stop.stay, Time::forever()) <= window.end) return window.begin;
    time = window.end + Time::tick();
  }
  return {};
}

/// A delay makes every route that is as short look promising again, and on a grid there are many.
/// So a weighted search that gets no nearer for a while trusts its heuristic more.
void TimePather::hurry_if_stalled(const Label& label) {
  Stage& stage = stages_[label.stage];
  const Time to_go = stage.guide.from(label.node);
  if (to_go < stage.nearest) {
    stage.nearest = to_go;
    stage.stalled = 0;
  }
  if (++stage.stalled < stall_length || stage.weight >= hurried_weight) return;
  stage.stalled = 0;
  stage.weight += std::max(stage.weight - unit_weight, unit_weight / 16);
  if (spare_) open_.push_back(*std::exchange(spare_, std::nullopt));
  for (Move& move : open_) {
    if (move.hop == none || labels_[move.label].stage != label.stage) continue;
    const Hop& hop = roadmap_.out(labels_[move.label].node)[move.hop];
    move.rank = stage.rank(move.departure + hop.duration(), stage.guide.from(hop.node));
  }
  std::make_heap(open_.begin(), open_.end(), ranks_later);
}

void TimePather::add_label(const Label& label) {
  const auto index = static_cast<std::uint32_t>(labels_.size());
  labels_.push_back(label);
  labels_.back().next_at_node = std::exchange(first_at_node_[index_of(label.node)], index);

  const Stop& stop = stops_[label.stage];
  Stage& stage = stages_[label.stage];
  if (!reopen_) {
    if (label.arc == Step::no_arc) stage.opens = opening_for(label);
    hurry_if_stalled(label);
  }
  const bool can_stay = std::min(label.arrival + stop.stay, Time::forever()) <= label.window_end;
  if (can_stay && label.arrival <= stage.latest &&
      std::find(stop.nodes.begin(), stop.nodes.end(), label.node) != stop.nodes.end()) {
    push({stage.rank(label.arrival, Time()), label.arrival, index, none});
  }
  const auto hops = roadmap_.out(label.node);
  for (std::uint32_t i = 0; i < hops.size(); ++i) {
    if (options_.allowed_arcs.empty() || options_.allowed_arcs[index_of(hops[i].arc)] != 0) {
      offer(index, i, hops[i], label.arrival);
    }
  }
}

/// A label that makes it useless to arrive at `node` at `time`.
inline const TimePather::Label* TimePather::covering(NodeId node, const Label& like,
                                                     std::uint32_t stage, Time time) const {
  for (std::uint32_t i = first_at_node_[index_of(node)]; i != none; i = labels_[i].next_at_node) {
    const Label& other = labels_[i];
    if (other.stage == stage && other.arrival <= time && time <= other.window_end &&
        (other.vehicle == like.vehicle || options_.share_windows)) {
      return &other;
    }
  }
  return nullptr;
}

/// Queues the first departure from `departure` on that could reach a new time window.
inline void TimePather::offer(std::uint32_t from, std::uint32_t hop_index, const Hop& hop,
                              Time departure) {
  const Label& label = labels_[from];
  while (const Label* other = covering(hop.node, label, label.stage, departure + hop.duration())) {
    if (other->window_end == Time::forever()) return;
    departure = other->window_end + Time::tick() - hop.duration();
  }
  if (departure > label.window_end) return;
  const Stage& stage = stages_[label.stage];
  const Time arrival = departure + hop.duration();
  const Time to_go = stage.guide.from(hop.node);
  if (arrival + to_go > stage.latest) return;
  push({stage.rank(arrival, to_go), departure, from, hop_index});
}

void TimePather::try_move(const Move& move) {
  const Label from = labels_[move.label];
  const Hop& hop = roadmap_.out(from.node)[move.hop];
  const Time arrival = move.departure + hop.duration();
  const auto retry_at = [&](Time departure) { offer(move.label, move.hop, hop, departure); };
  if (covering(hop.node, from, from.stage, arrival) != nullptr) return retry_at(move.departure);

  // All the trees that this move and the next may need are fetched side by side.
  graph_[roadmap_.resource(hop.arc)].prefetch();
  graph_[Roadmap::resource(hop.node)].prefetch();
  for (const Hop& next : roadmap_.out(hop.node)) {
    __builtin_prefetch(&graph_[roadmap_.resource(next.arc)]);
    __builtin_prefetch(&graph_[Roadmap::resource(next.node)]);
  }
  const Time departure =
      graph_[roadmap_.resource(hop.arc)].window_from(move.departure, from.vehicle).begin;
  if (departure == Time::forever()) return;
  if (departure > move.departure) return retry_at(departure);
  const Interval window = graph_[Roadmap::resource(hop.node)].window_from(arrival, from.vehicle);
  if (window.begin == Time::forever()) return;
  if (window.begin > arrival) return retry_at(window.begin - hop.duration());

  if (reopen_ || covering(hop.node, from, from.stage, window.end) == nullptr) {
    add_label({arrival, window.end, hop.node, hop.arc, move.label, none, from.stage, from.vehicle});
  }
  if (window.end != Time::forever()) retry_at(window.end + Time::tick() - hop.duration());
}

void TimePather::make_stop(std::uint32_t at) {
  const Label label = labels_[at];
  const Time done = label.arrival + stops_[label.stage].stay;
  if (covering(label.node, label, label.stage + 1, done) != nullptr) return;
  add_label(
      {done, label.window_end, label.node, Step::no_arc, at, none, label.stage + 1, label.vehicle});
}

/// The best move is usually one of the newest, and it never goes through the heap.
inline void TimePather::push(Move move) {
  if (!spare_) {
    spare_ = move;
    return;
  }
  if (ranks_later(*spare_, move)) std::swap(*spare_, move);
  open_.push_back(move);
  std::push_heap(open_.begin(), open_.end(), ranks_later);
}

inline TimePather::Move TimePather::pop() {
  if (spare_ && (open_.empty() || !ranks_later(*spare_, open_.front()))) {
    return *std::exchange(spare_, std::nullopt);
  }
  std::pop_heap(open_.begin(), open_.end(), ranks_later);
  const Move move = open_.back();
  open_.pop_back();
  return move;
}

const FoundPath* TimePather::trace(std::uint32_t last) {
  std::vector<Step>& steps = found_.steps;
  steps.clear();
  const auto end_of_stay = [&](const Label& at) {
    const Stop& stop = stops_[at.stage];
    steps.push_back({std::min(at.arrival + stop.stay, Time::forever()), at.node, Step::no_arc,
                     stop.demand, stop.event});
  };
  const Label* label = &labels_[last];
  found_.vehicle = label->vehicle;
  found_.arrival = label->arrival;
  end_of_stay(*label);
  for (; label->parent != none; label = &labels_[label->parent]) {
    const Label& parent = labels_[label->parent];
    if (label->arc == Step::no_arc) {
      end_of_stay(parent);
      continue;
    }
    steps.push_back({label->arrival, label->node, label->arc});
    const Time departure = label->arrival - roadmap_.duration(roadmap_.resource(label->arc));
    if (departure > parent.arrival) steps.push_back({departure, parent.node});
  }
  steps.push_back({label->arrival, label->node});
  std::reverse(steps.begin(), steps.end());
  return &found_;
}

}  // namespace anchorsim
