#include "anchorsim/framework/verify/zones.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

namespace anchorsim::verifier {
namespace {

bool lists_zone(const std::vector<std::uint32_t>& zones, std::uint32_t zone) {
  return std::find(zones.begin(), zones.end(), zone) != zones.end();
}

}  // namespace

ZoneCheck::ZoneCheck(const LaneMap& map)
    : map_(map),
      of_node_(map.layout().nodes.size()),
      of_arc_(map.layout().arcs.size()),
      inside_(map.layout().zones.size()) {
  for (std::uint32_t zone = 0; zone < inside_.size(); ++zone) {
    const Zone& members = map.layout().zones[zone];
    for (const NodeId node : members.nodes) of_node_.at(index_of(node)).push_back(zone);
    for (const ArcId arc : members.arcs) of_arc_.at(index_of(arc)).push_back(zone);
  }
}

void ZoneCheck::add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                    const LaneMatch& move) {
  if (move.routes.empty() || shared_.full()) return;
  const Route& route = move.routes.front();
  Stay stay{vehicle, from.time, to.time, true, true, {from.x, from.y}, from.level, from.row};
  if (route.step_count == 0) add(stay, zones_at(route.end), move);
  for (const Step& step : move.steps_of(route)) {
    stay.end = step.done == 1 ? to.time : from.time + (to.time - from.time) * step.done;
    stay.at_start = step.enter > 0;
    stay.at_end = step.leave < 1;
    if (stay.end > stay.start) add(stay, of_arc_[index_of(step.piece)], move);
    if (step.leave < 1) break;
    // Against its direction, an arc ends at its start: only the move's own end is sure.
    const bool last = &step == &move.steps_of(route).back();
    const NodeId node = last ? route.end.from : map_.layout()[step.piece].to;
    stay.start = stay.end;
    stay.at_start = stay.at_end = true;
    stay.where = map_.position(node);
    stay.level = map_.layout()[node].level;
    if (last) stay.row = to.row;
    if (last || move.fit == LaneMatch::Fit::on_lanes) add(stay, of_node_[index_of(node)], move);
  }
}

ZoneCheck::Zones ZoneCheck::zones_at(const Place& place) const {
  if (place.is_node()) return of_node_[index_of(place.from)];
  std::optional<Zones> common;
  for (const auto links :
       {map_.between(place.from, place.to), map_.between(place.to, place.from)}) {
    for (const auto link : links) {
      const Zones& zones = of_arc_[index_of(link.arc)];
      if (!common) common = zones;
      std::erase_if(*common, [&](std::uint32_t zone) { return !lists_zone(zones, zone); });
    }
  }
  return common.value_or(Zones{});
}

bool ZoneCheck::touches(const LaneMatch& move, const Route& route, std::uint32_t zone) const {
  const std::span<const Step> steps = move.steps_of(route);
  if (steps.empty()) return lists_zone(zones_at(route.end), zone);
  return std::any_of(steps.begin(), steps.end(), [&](const Step& step) {
    const bool passed = &step != &steps.back();
    return lists_zone(of_arc_[index_of(step.piece)], zone) ||
           (passed && lists_zone(of_node_[index_of(map_.layout()[step.piece].to)], zone));
  });
}

void ZoneCheck::add(Stay stay, const Zones& zones, const LaneMatch& move) {
  for (const std::uint32_t zone : zones) {
    const bool sure =
        std::all_of(move.routes.begin() + 1, move.routes.end(), [&](const Route& other) {
          return touches(move, other, zone) ||
                 (stay.start == stay.end && lists_zone(zones_at(other.end), zone));
        });
    if (!sure) continue;
    stay.zone = zone;
    // Only to save work: the stay that this one continues is among the last few, if it is there.
    const auto recent = coming_.end() - std::min(std::ssize(coming_), 2 * std::ssize(zones));
    const auto before = std::find_if(recent, coming_.end(), [&](const Stay& old) {
      return old.vehicle == stay.vehicle && old.zone == zone && old.end == stay.start &&
             (old.at_end || stay.at_start);
    });
    if (before == coming_.end()) {
      coming_.push_back(stay);
    } else {
      before->end = stay.end;
      before->at_end = stay.at_end;
    }
  }
}

void ZoneCheck::scan(double end) {
  std::sort(coming_.begin(), coming_.end(), [](const Stay& a, const Stay& b) {
    return std::tie(a.start, a.vehicle, a.zone, a.end) <
           std::tie(b.start, b.vehicle, b.zone, b.end);
  });
  auto stay = coming_.begin();
  for (; stay != coming_.end() && stay->start < end; ++stay) {
    if (!shared_.full()) enter(*stay);
  }
  coming_.erase(coming_.begin(), stay);
  shared_.settle(end);
}

void ZoneCheck::enter(const Stay& stay) {
  std::vector<Stay>& inside = inside_[stay.zone];
  for (const Stay& old : inside) note_gap(old, stay);
  std::erase_if(inside, [&](const Stay& old) { return old.end < stay.start; });
  for (const Stay& other : inside) {
    const double end = std::min(stay.end, other.end);
    if (other.vehicle == stay.vehicle) continue;
    if (end == stay.start && !(stay.covers(end) && other.covers(end))) continue;
    shared_.add({.first = std::min(stay.vehicle, other.vehicle),
                 .second = std::max(stay.vehicle, other.vehicle),
                 .zone = stay.zone,
                 .start = stay.start,
                 .end = end,
                 .time = stay.start,
                 .x = stay.where.x,
                 .y = stay.where.y,
                 .level = stay.level,
                 .rows = {stay.row, other.row}});
  }
  inside.push_back(stay);
}

void ZoneCheck::note_gap(const Stay& one, const Stay& next) {
  const double gap = std::max(0.0, next.start - one.end);
  if (one.vehicle == next.vehicle || (slack_ && gap >= slack_->seconds)) return;
  // Of two stays that start together, the one that is over at once comes first.
  const Stay& late = next.end < one.end ? next : one;
  const Stay& met = next.end < one.end ? one : next;
  slack_ = {gap,         late.vehicle, met.vehicle, next.start,
            met.where.x, met.where.y,  met.level,   met.zone};
}

}  // namespace anchorsim::verifier
