#include "anchorsim/framework/explain/trail.hpp"

#include <cmath>
#include <ranges>
#include <utility>

#include "anchorsim/framework/verify/lifts.hpp"

namespace anchorsim::explain {
namespace {

/// Moves along one line are joined while that puts no place out by more than this many seconds.
constexpr double most_time_error = 0.1;
/// How many buffers beyond its next stop a held vehicle's way is followed.
constexpr double exit_buffers = 3;
/// Where vehicles make way, there is often nowhere to wait for several stops.
constexpr int stops_if_making_way = 4;

double length_of(const verifier::Segment& line) {
  return std::sqrt(line.vx * line.vx + line.vy * line.vy) * (line.end - line.start);
}

verifier::Segment part_of(const verifier::Segment& line, double begin, double end) {
  return line.during(std::lerp(line.start, line.end, begin), std::lerp(line.start, line.end, end));
}

}  // namespace

TrailWriter::TrailWriter(const Subject& subject, double extent)
    : subject_(subject),
      figures_(&subject.fleet),
      longest_(std::max(4 * subject.fleet.buffer, extent / 100)),
      trails_(subject.fleet.count),
      progress_(subject.fleet.count),
      lift_at_(verifier::lifts_of(subject.layout)) {
  for (std::uint32_t i = 0; i < subject.layout.zones.size(); ++i) {
    for (const NodeId node : subject.layout.zones[i].nodes) zones_of_node_.emplace(node, i);
    for (const ArcId arc : subject.layout.zones[i].arcs) zones_of_arc_.emplace(arc, i);
  }
  for (std::uint32_t i = 0; i < subject.closures.size(); ++i)
    closures_of_lane_.emplace(std::minmax(subject.closures[i].from, subject.closures[i].to), i);
}

std::size_t TrailWriter::add(VehicleId vehicle, const LoggedMove& move) {
  Trail& trail = trails_[index_of(vehicle)];
  const std::size_t before = trail.floor.size() + trail.others.size();
  double metres = 0;
  if (move.to.time > move.from.time) {
    // Plans leave room for a vehicle whether it is empty or loaded.
    const verifier::Figure* figure =
        figures_.of(&subject_.fleet.of(vehicle), verifier::Figures::State::either, move.to.heading);
    Stretch stretch{
        verifier::Segment::between(track_point(move.from), track_point(move.to), figure), vehicle,
        move.occupation};
    if (move.occupation == Occupation::handling) stretch.station = move.to.node;
    add_others(stretch, move);
    const verifier::Segment whole = stretch.segment;
    metres = length_of(whole);
    // Only a damaged log has a move that is much longer than the floor.
    const int parts = static_cast<int>(std::clamp(std::ceil(metres / longest_), 1.0, 1000.0));
    for (int i = 0; i < parts; ++i) {
      if (parts > 1) stretch.segment = part_of(whole, double(i) / parts, double(i + 1) / parts);
      if (length_of(stretch.segment) <= 2 * longest_) add_to_floor(stretch);
    }
  }
  follow_holds(vehicle, move, metres);
  trail.known_until = move.to.time;
  return trail.floor.size() + trail.others.size() - before;
}

void TrailWriter::add_to_floor(const Stretch& stretch) {
  std::deque<Stretch>& floor = trails_[index_of(stretch.vehicle)].floor;
  if (!floor.empty() && try_to_extend(floor.back(), stretch)) return;
  floor.push_back(stretch);
  progress_[index_of(stretch.vehicle)].time_error = 0;
}

bool TrailWriter::try_to_extend(Stretch& last, const Stretch& next) {
  verifier::Segment& one = last.segment;
  const verifier::Segment& other = next.segment;
  const double along = one.vx * other.vx + one.vy * other.vy;
  if (last.occupation != next.occupation || one.from_level != other.to_level ||
      one.to_level != other.to_level || along <= 0 ||
      std::abs(one.vx * other.vy - one.vy * other.vx) > 1e-9 * along) {
    return false;
  }
  const double first = length_of(one);
  const double length = first + length_of(other);
  const double seconds = other.end - one.start;
  double& error = progress_[index_of(last.vehicle)].time_error;
  const double new_error = error + std::abs(one.start + seconds * first / length - one.end);
  if (length > longest_ || new_error > most_time_error) return false;
  error = new_error;
  one.vx = (other.x_at(other.end) - one.x) / seconds;
  one.vy = (other.y_at(other.end) - one.y) / seconds;
  one.end = other.end;
  return true;
}

void TrailWriter::add_others(const Stretch& whole, const LoggedMove& move) {
  if (subject_.layout.zones.empty() && subject_.closures.empty() && lift_at_.empty()) return;
  Stretch stretch = whole;
  const auto add_one = [&](Stretch::Takes takes, std::uint32_t number, double begin, double end) {
    stretch.segment = part_of(whole.segment, begin, end);
    stretch.takes = takes;
    stretch.number = number;
    trails_[index_of(whole.vehicle)].others.push_back(stretch);
  };
  const auto add_each = [&](Stretch::Takes takes, const auto& range, double begin, double end) {
    for (auto each = range.first; each != range.second; ++each)
      add_one(takes, each->second, begin, end);
  };

  std::optional<ArcId>& last_arc = progress_[index_of(whole.vehicle)].arc;
  if (move.steps.empty() && move.to.node) {
    add_each(Stretch::Takes::zone, zones_of_node_.equal_range(*move.to.node), 0, 1);
  } else if (move.steps.empty() && last_arc) {
    add_each(Stretch::Takes::zone, zones_of_arc_.equal_range(*last_arc), 0, 1);
  }
  double done = 0;
  for (const verifier::Step& step : move.steps) {
    const Arc& arc = subject_.layout[step.arc];
    if (step.begin == 0) {
      add_each(Stretch::Takes::nothing,
               closures_of_lane_.equal_range(std::minmax(arc.from, arc.to)), done, done);
    }
    if (subject_.layout[arc.from].level != subject_.layout[arc.to].level)
      add_one(Stretch::Takes::lift, static_cast<std::uint32_t>(lift_at_.at(arc.from)), done,
              step.done);
    add_each(Stretch::Takes::zone, zones_of_arc_.equal_range(step.arc), done, step.done);
    done = step.done;
    if (step.end == 1)
      add_each(Stretch::Takes::zone, zones_of_node_.equal_range(arc.to), done, done);
    last_arc = step.arc;
  }
}

void TrailWriter::follow_holds(VehicleId vehicle, const LoggedMove& move, double metres) {
  std::deque<OpenHold>& holds = trails_[index_of(vehicle)].holds;
  std::optional<double>& exit_metres = progress_[index_of(vehicle)].exit_metres;
  const Occupation occupation = move.occupation;
  const bool takes_time = move.to.time > move.from.time;
  const bool handles = move.to.event != Event::none || occupation == Occupation::handling;
  const bool rests =
      takes_time && (occupation == Occupation::parked || occupation == Occupation::charging ||
                     occupation == Occupation::stopped);

  // To park sooner, it would have to be in nobody's way from then on.
  const bool parks = rests && occupation != Occupation::stopped;
  const Time end_of_way = move.from.time + Time(parks ? 1 : 0);

  if (exit_metres) *exit_metres -= metres;
  if (exit_metres && (*exit_metres <= 0 || handles || rests)) {
    exit_metres.reset();
    for (auto hold = holds.rbegin(); hold != holds.rend() && !hold->way_end; ++hold) {
      if (hold->stops >= (subject_.makes_way ? stops_if_making_way : 1))
        hold->way_end = handles || rests ? end_of_way : move.to.time;
    }
  }
  if (handles || rests) {
    for (auto hold = holds.rbegin(); hold != holds.rend() && !hold->way_end; ++hold) {
      if (hold->stops++ == 0 && move.to.event == Event::picked_up)
        hold->way_known_from = subject_.known_from(move.to.demand);
      if (!rests) continue;
      hold->way_end = end_of_way;
      if ((hold->stops == 1 && (hold->has_work || !parks)) || hold->end == move.from.time)
        hold->way_known_from = Time::forever();
    }
    if (handles) exit_metres = exit_buffers * subject_.fleet.of(vehicle).buffer;
  } else if (takes_time && occupation == Occupation::held) {
    if (holds.empty() || holds.back().end != move.from.time || holds.back().stops > 0)
      holds.push_back({.start = move.from.time, .way_known_from = move.from.time});
    holds.back().end = move.to.time;
    holds.back().has_work = move.to.doing == Doing::held;
  }
}

}  // namespace anchorsim::explain
