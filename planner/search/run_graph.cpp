#include "anchorsim/planner/search/run_graph.hpp"

#include <bit>

#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

constexpr std::int64_t never = Time::forever().ticks();
constexpr std::size_t most_meetings = 50'000'000;
constexpr std::int64_t ring_size = 1024;

std::int32_t ticks_below(double seconds) {
  return static_cast<std::int32_t>(std::min(seconds * Time::ticks_per_second + 1e-6, 5e8));
}

/// A run that is followed backwards from its last arc.
struct Tail {
  ArcId first;
  double length;
  double slowest;
  Time cruise;
};

}  // namespace

RunGraph::RunGraph(const DriveModel& model) : model_(model), buckets_(ring_size) {
  const Roadmap& roadmap = model.roadmap();
  std::size_t meetings = 0;
  for (std::size_t i = 0; i < roadmap.node_count(); ++i) {
    meetings += roadmap.in(id_at<NodeId>(i)).size() * roadmap.out(id_at<NodeId>(i)).size();
  }
  if (meetings > most_meetings) {
    throw InputError("more than 50 million pairs of lanes meet at nodes, which is too many turns");
  }
  // Where short runs are too many to list, starts and stops are counted as for a slower vehicle.
  for (double speed = model.speed(); !build(speed); speed *= 0.7) {
  }
  std::vector<std::int64_t> cruises{1};
  for (std::size_t i = 0; i + 1 < entries_.size(); ++i) {
    cruises.push_back(model.cruise(id_at<ArcId>(i)).ticks());
  }
  const auto typical = cruises.begin() + std::ssize(cruises) / 2;
  std::ranges::nth_element(cruises, typical);
  bucket_shift_ = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(*typical))) - 1;
}

bool RunGraph::build(double speed) {
  const Roadmap& roadmap = model_.roadmap();
  const Layout& layout = roadmap.layout();
  const std::size_t arcs = layout.arcs.size();
  const std::optional<Rates>& rates = model_.rates();
  const double reach = rates ? rates->shortest_run(speed) : 0;
  const auto add = [&](ArcId arc, Time time) {
    predecessors_.push_back({static_cast<std::uint32_t>(arc),
                             static_cast<std::int32_t>(std::min<std::int64_t>(time.ticks(), 2e9))});
  };
  entries_.assign(arcs + 1, {});
  predecessors_.clear();
  std::size_t allowance = 1'000'000 + 16 * arcs;
  std::vector<double> slowest_ahead(arcs, speed);
  std::vector<Tail> tails;
  for (std::size_t i = 0; i < arcs; ++i) {
    const auto last = id_at<ArcId>(i);
    Entry& entry = entries_[i];
    entry.from = layout[last].from;
    entry.turns = predecessors_.size();
    for (const Hop& hop : roadmap.in(entry.from)) add(hop.arc, model_.turn(hop.arc, last));
    entry.cruises = predecessors_.size();
    for (const Hop& hop : roadmap.in(entry.from)) {
      if (rates && model_.smooth(hop.arc, last)) add(hop.arc, model_.cruise(hop.arc));
    }
    entry.short_runs = predecessors_.size();
    entry.stop = static_cast<std::int32_t>(model_.cruise(last).ticks());
    if (!rates || !model_.directed(last)) continue;

    double slowest_behind = speed;
    tails = {{last, model_.length(last), std::min(speed, model_.limit(last)), model_.cruise(last)}};
    while (!tails.empty()) {
      if (allowance-- == 0) return false;
      const Tail tail = tails.back();
      tails.pop_back();
      slowest_behind = std::min(slowest_behind, tail.slowest);
      if (tail.first == last || tail.length - model_.length(last) < reach) {
        double& ahead = slowest_ahead[index_of(tail.first)];
        ahead = std::min(ahead, model_.limit(last));
      }
      if (tail.length < reach) {
        add(tail.first, tail.cruise + Time(ticks_below(rates->delay(tail.length, tail.slowest))));
      }
      // A start is slowed by any lane that begins within reach, however long that lane is.
      if (tail.length - model_.length(last) >= reach) continue;
      for (const Hop& hop : roadmap.in(layout[tail.first].from)) {
        if (!model_.smooth(hop.arc, tail.first)) continue;
        const double limit = tail.length < reach ? model_.limit(hop.arc) : speed;
        tails.push_back({hop.arc, tail.length + model_.length(hop.arc),
                         std::min(tail.slowest, limit), tail.cruise + model_.cruise(hop.arc)});
      }
    }
    entry.stop += ticks_below(slowest_behind / (2 * rates->down));
  }
  entries_.back().turns = predecessors_.size();
  for (std::size_t i = 0; i < arcs && rates; ++i) {
    if (!model_.directed(id_at<ArcId>(i))) continue;
    entries_[i].start = ticks_below(slowest_ahead[i] / (2 * rates->up));
  }
  return true;
}

/// Arcs are taken roughly in order of time, and again whenever a time of theirs improves.
[[gnu::always_inline]] inline void RunGraph::enqueue(std::uint32_t arc, std::int64_t time) {
  const std::int64_t bucket = std::clamp(time >> bucket_shift_, bucket_, bucket_ + ring_size - 1);
  if (bucket >= states_[arc].queued) return;
  waiting_ += states_[arc].queued == never ? 1 : 0;
  states_[arc].queued = bucket;
  buckets_[bucket & (ring_size - 1)].push_back(arc);
}

inline void RunGraph::set_off(std::uint32_t arc, std::int64_t time) {
  if (time >= setting_off_[arc]) return;
  setting_off_[arc] = time;
  enqueue(arc, time);
}

inline void RunGraph::cruise_into(std::uint32_t arc, std::int64_t time) {
  if (time >= states_[arc].cruising) return;
  states_[arc].cruising = time;
  time += entries_[arc].start;
  setting_off_[arc] = std::min(setting_off_[arc], time);
  enqueue(arc, time);
}

inline void RunGraph::rest_after(std::uint32_t arc, std::int64_t time) {
  if (time >= states_[arc].resting) return;
  states_[arc].resting = time;
  for (std::uint32_t i = entries_[arc].short_runs; i < entries_[arc + 1].turns; ++i) {
    set_off(predecessors_[i].arc, time + predecessors_[i].ticks);
  }
  cruise_into(arc, time + entries_[arc].stop);
}

void RunGraph::solve(std::span<const NodeId> goals, std::span<const ArcId> barred,
                     std::vector<std::int64_t>& times) {
  const Roadmap& roadmap = model_.roadmap();
  times.assign(roadmap.resource_count(), never);
  setting_off_ = times.data() + roadmap.node_count();
  states_.assign(entries_.size(), {never, never, never});
  // Nothing improves on a time of 0, so no way is continued along these.
  for (const ArcId arc : barred) {
    states_[index_of(arc)] = {0, 0, never};
    setting_off_[index_of(arc)] = 0;
  }
  bucket_ = 0;
  for (const NodeId goal : goals) {
    times[index_of(goal)] = 0;
    for (const Hop& hop : roadmap.in(goal)) rest_after(static_cast<std::uint32_t>(hop.arc), 0);
  }
  for (; waiting_ > 0; ++bucket_) {
    std::vector<std::uint32_t>& bucket = buckets_[bucket_ & (ring_size - 1)];
    // The bucket may grow inside this loop.
    for (std::size_t next = 0; next < bucket.size(); ++next) {  // NOLINT(modernize-loop-convert)
      const std::uint32_t arc = bucket[next];
      if (states_[arc].queued != bucket_) continue;
      states_[arc].queued = never;
      --waiting_;
      const Entry& entry = entries_[arc];
      const std::int64_t from_rest = setting_off_[arc];
      const std::int64_t cruising = states_[arc].cruising;
      times[index_of(entry.from)] = std::min(times[index_of(entry.from)], from_rest);
      for (std::uint32_t i = entry.cruises; i < entry.short_runs; ++i) {
        cruise_into(predecessors_[i].arc, cruising + predecessors_[i].ticks);
      }
      for (std::uint32_t i = entry.turns; i < entry.cruises; ++i) {
        rest_after(predecessors_[i].arc, from_rest + predecessors_[i].ticks);
      }
    }
    bucket.clear();
  }
  for (std::vector<std::uint32_t>& bucket : buckets_) bucket.clear();
  for (const ArcId arc : barred) setting_off_[index_of(arc)] = never;
}

}  // namespace anchorsim
