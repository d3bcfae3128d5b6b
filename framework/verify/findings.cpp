#include "anchorsim/framework/verify/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::verifier {

std::string figure(double value, double other) {
  const bool close = value != other && std::abs(value - other) < 1e-3;
  std::string text = fmt::format("{:.{}f}", value, close ? 7 : 3);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string Findings::name(VehicleId vehicle) const {
  return vehicles_.empty() ? name_of(vehicle) : vehicles_.at(index_of(vehicle));
}

void Findings::add(ViolationKind kind, VehicleId vehicle, const TrackPoint& from,
                   const TrackPoint& to, const std::string& what) {
  if (verdict_.violations.size() >= Verdict::max_listed) return note_more();
  latest_[{vehicle, kind}] = verdict_.violations.size();
  verdict_.violations.push_back({.kind = kind,
                                 .time = from.time,
                                 .start = from.time,
                                 .end = to.time,
                                 .vehicles = {vehicle},
                                 .x = from.x,
                                 .y = from.y,
                                 .level = from.level,
                                 .rows = {from.row, to.row},
                                 .message = fmt::format("vehicle {} {}", name(vehicle), what)});
}

bool Findings::continues(ViolationKind kind, VehicleId vehicle, const TrackPoint& from,
                         const TrackPoint& to) {
  const auto latest = latest_.find({vehicle, kind});
  if (latest == latest_.end() || verdict_.violations[latest->second].end < from.time) return false;
  verdict_.violations[latest->second].end = to.time;
  return true;
}

void Findings::add(Violation violation) {
  if (worded_.size() >= Verdict::max_listed) return note_more();
  worded_.push_back(std::move(violation));
}

void Findings::add(ViolationKind kind, const Encounter& encounter, const std::string& what) {
  verdict_.violations.push_back(of_pair(kind, encounter, what));
}

void Findings::add_near_miss(const Encounter& encounter) {
  verdict_.near_misses.push_back(
      of_pair(ViolationKind::separation, encounter,
              fmt::format("are {} m apart", figure(encounter.distance))));
}

Violation Findings::of_pair(ViolationKind kind, const Encounter& encounter,
                            const std::string& what) const {
  return {
      .kind = kind,
      .time = encounter.time,
      .start = encounter.start,
      .end = encounter.end,
      .vehicles = {encounter.first, encounter.second},
      .x = encounter.x,
      .y = encounter.y,
      .level = encounter.level,
      .distance = kind == ViolationKind::zone ? std::nullopt : std::optional(encounter.distance),
      .rows = {encounter.rows.begin(), encounter.rows.end()},
      .message = fmt::format("vehicles {} and {} {}", name(encounter.first), name(encounter.second),
                             what)};
}

std::string Findings::when_and_where(double time, double x, double y, LevelId level) const {
  std::string text = fmt::format("at {} s near ({}, {})", figure(time), figure(x), figure(y));
  if (levels_.size() > 1) text += " on level " + in_quotes(levels_.at(index_of(level)));
  return text;
}

Verdict Findings::finish(double first, double last) {
  complete(verdict_.violations, first, last);
  complete(verdict_.near_misses, first, last);
  std::move(worded_.begin(), worded_.end(), std::back_inserter(verdict_.violations));
  rank(verdict_.violations);
  rank(verdict_.near_misses);
  return std::move(verdict_);
}

void Findings::complete(std::vector<Violation>& list, double first, double last) const {
  for (Violation& found : list) {
    for (double* time : {&found.time, &found.start, &found.end}) {
      *time = std::clamp(*time, first, last);
    }
    std::vector<std::size_t>& rows = found.rows;
    std::erase(rows, 0);
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());

    std::string& text = found.message;
    text += ", " + when_and_where(found.time, found.x, found.y, found.level);
    if (found.end > found.start) {
      text += fmt::format(", from {} to {} s", figure(found.start), figure(found.end));
    }
    if (rows.empty()) continue;
    text += fmt::format(" (row{} {})", rows.size() > 1 ? "s" : "", fmt::join(rows, ", "));
  }
}

void Findings::rank(std::vector<Violation>& list) {
  std::stable_sort(list.begin(), list.end(), [](const Violation& a, const Violation& b) {
    return std::tie(a.start, a.vehicles, a.kind) < std::tie(b.start, b.vehicles, b.kind);
  });
  if (list.size() <= Verdict::max_listed) return;
  list.resize(Verdict::max_listed);
  note_more();
}

}  // namespace anchorsim::verifier
