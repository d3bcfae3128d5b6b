#include "anchorsim/framework/explain/explainer.hpp"

#include "anchorsim/framework/explain/delays.hpp"
#include "anchorsim/framework/explain/limit.hpp"
#include "anchorsim/framework/explain/queues.hpp"

namespace anchorsim::explain {
namespace {

/// Each round sorts what the last one kept again, so rounds must not be too short.
constexpr std::size_t least_round = 20'000;

double extent_of(const Layout& layout) {
  if (layout.nodes.empty()) return 0;
  const auto side = [&](double Node::*axis) {
    const auto [least, most] = std::ranges::minmax_element(layout.nodes, {}, axis);
    return (*most).*axis - (*least).*axis;
  };
  return std::max(side(&Node::x), side(&Node::y));
}

template <class Kind>
void extend(std::vector<Kind>& periods, const Kind& next) {
  if (next.start >= next.end) return;
  if (periods.empty() || periods.back().end != next.start) periods.push_back(next);
  periods.back().end = next.end;
}

/// A vehicle that had to charge was not free while it stood parked before that: it was waiting for
/// a charger.
void note_charging(VehicleDiary& diary, Period period) {
  const Time last_work = diary.handlings.empty() ? Time() : diary.handlings.back().end;
  const auto queued = std::ranges::lower_bound(diary.idle, last_work, {}, &Period::start);
  diary.charging.insert(diary.charging.end(), queued, diary.idle.end());
  diary.idle.erase(queued, diary.idle.end());
  extend(diary.charging, period);
}

}  // namespace

Explainer::Explainer(const Subject& subject, double extent)
    : subject_(subject),
      trails_(subject_, std::max(extent, extent_of(subject.layout))),
      blocks_(subject_),
      diaries_(subject.fleet.count),
      parts_(subject.fleet.count),
      next_round_(least_round) {}

void Explainer::add(VehicleId vehicle, const LoggedMove& move) {
  const Trail& trail = trails_.trails()[index_of(vehicle)];
  if (move.from.time < trail.known_until || move.to.time < move.from.time) return;  // A faulty log.
  const std::size_t others = trail.others.size();
  stretches_ += trails_.add(vehicle, move);

  VehicleDiary& diary = diaries_[index_of(vehicle)];
  const Period period{move.from.time, move.to.time};
  if (move.occupation == Occupation::handling) {
    diary.handlings.push_back({period, move.to.event, move.to.demand, move.to.node});
  } else if (move.to.event != Event::none) {
    diary.handlings.push_back(
        {{period.end, period.end}, move.to.event, move.to.demand, move.to.node});
  }
  if (move.occupation == Occupation::parked) extend(diary.idle, period);
  if (move.occupation == Occupation::charging) note_charging(diary, period);
  if (move.occupation == Occupation::stopped)
    extend(diary.stopped,
           LoggedStop{period, {move.to.x, move.to.y, move.to.level, period.start, vehicle}});
  for (std::size_t i = others; i < trail.others.size(); ++i) {
    const Stretch& stretch = trail.others[i];
    if (stretch.takes == Stretch::Takes::nothing)
      diary.closing_lanes.emplace_back(period.start, stretch.number);
  }
  if (stretches_ >= next_round_) explain_holds();
}

void Explainer::end_path(VehicleId vehicle, const Waypoint& last) {
  Waypoint rest{trails_.trails()[index_of(vehicle)].known_until, last.x, last.y, last.level,
                last.node};
  rest.time = std::max(rest.time, last.time);
  Waypoint end = rest;
  end.time = Time::forever();
  add(vehicle, {rest, end, Occupation::parked});
}

void Explainer::explain_holds() {
  std::vector<Trail>& trails = trails_.trails();
  const double margin = blocks_.longest_margin();
  Time known = Time::forever();
  for (const Trail& trail : trails) known = std::min(known, trail.known_until);
  const auto is_ready = [&](const Trail& trail) {
    return !trail.holds.empty() &&
           trail.holds.front().way_end.value_or(Time::forever()).seconds() + margin + 1 <
               known.seconds();
  };

  if (std::ranges::any_of(trails, is_ready)) {
    TrafficIndex traffic(trails_.longest(), subject_.fleet.buffer);
    for (const Trail& trail : trails) {
      for (const std::deque<Stretch>* stretches : {&trail.floor, &trail.others}) {
        for (const Stretch& stretch : *stretches) {
          if (stretch.segment.start > known.seconds()) break;
          if (stretch.takes != Stretch::Takes::nothing) traffic.add(stretch);
        }
      }
    }
    traffic.sort();
    for (std::size_t i = 0; i < trails.size(); ++i) {
      for (Trail& trail = trails[i]; is_ready(trail); trail.holds.pop_front())
        blocks_.split(id_at<VehicleId>(i), trail.holds.front(), trail, traffic, parts_[i]);
    }
  }

  Time needed = known;
  for (const Trail& trail : trails) {
    if (!trail.holds.empty()) needed = std::min(needed, trail.holds.front().start);
  }
  for (Trail& trail : trails) {
    for (std::deque<Stretch>* stretches : {&trail.floor, &trail.others}) {
      for (; !stretches->empty() && stretches->front().segment.end + margin < needed.seconds();
           --stretches_)
        stretches->pop_front();
    }
  }
  next_round_ = least_round + 3 * stretches_;
}

Explanation Explainer::finish() {
  explain_holds();
  Explanation explanation{.holds = follow_queues(std::move(parts_))};
  const Time from = subject_.measured_from();
  for (const Hold& hold : explanation.holds) {
    if (hold.cause != Cause::unexplained || hold.end <= from) continue;
    const Time length = hold.end - std::max(hold.start, from);
    explanation.unexplained += length;
    explanation.unexplained_max = std::max(explanation.unexplained_max, length);
  }
  explain_delays(subject_, diaries_, explanation);
  explanation.limit = find_limit(subject_, diaries_, explanation);
  return explanation;
}

}  // namespace anchorsim::explain
