#include "anchorsim/framework/verify/headings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/angles.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::verifier {
namespace {

double degrees_apart(double a, double b) { return std::abs(turn_between(a, b)); }

}  // namespace

HeadingCheck::HeadingCheck(const TrackRules& rules, std::size_t vehicles, bool is_run,
                           Findings& findings)
    : rules_(rules),
      layout_(*rules.layout),
      is_run_(is_run),
      noise_(is_run ? 1e-3 : 1),
      findings_(findings),
      stands_(vehicles) {}

void HeadingCheck::blame(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                         const std::string& what, ViolationKind kind) {
  if (!findings_.continues(kind, vehicle, from, to)) findings_.add(kind, vehicle, from, to, what);
}

void HeadingCheck::add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                       const LaneMatch& move) {
  const Fleet& own = *rules_.of(vehicle).fleet;
  Stand& stand = stands_[index_of(vehicle)];
  const bool is_told = !from.heading_inferred && !to.heading_inferred;
  const double change = is_told ? degrees_apart(from.heading, to.heading) : 0;
  const double metres = std::hypot(to.x - from.x, to.y - from.y);
  const auto is_ride = [&](const Step& step) { return keeps_heading(layout_, layout_[step.arc]); };
  const std::span<const Step> steps =
      move.routes.empty() ? std::span<const Step>() : move.steps_of(move.routes.front());
  if (metres == 0 && from.level == to.level && steps.empty()) {
    if (change > noise_) turn(vehicle, from, to, change);
    const double needed = own.turn_speed ? (change - noise_) / *own.turn_speed : 0;
    if (to.time - from.time + rules_.slack < needed) {
      blame(vehicle, from, to,
            fmt::format("turns by {} degrees in {} s, which needs {} s", figure(change),
                        figure(to.time - from.time), figure(needed)),
            ViolationKind::turn);
    }
  } else if (!steps.empty() && std::ranges::all_of(steps, is_ride)) {
    if (is_run_ && change > noise_)
      blame(vehicle, from, to, "turns in a lift, or on a lane with no length");
    stand.turned = 0;
  } else {
    // The bends inside a curve need no stop, however sharp.
    const bool at_corner =
        (steps.empty() || steps.front().begin == 0) && change > own.corner_angle + noise_;
    if (at_corner && is_run_)
      blame(vehicle, from, to,
            fmt::format("swings round by {} degrees with no turn", figure(change)));
    if (at_corner && !is_run_ && steps.size() == 1) turn(vehicle, from, from, change);
    if (!to.heading_inferred && metres > 0) drive(vehicle, from, to, move);
    stand.turned = 0;
  }
  const Place* end = move.routes.empty() ? nullptr : &move.routes.front().end;
  stand.node = end != nullptr && end->is_node() && index_of(end->from) < layout_.nodes.size()
                   ? std::optional(end->from)
                   : to.node;
  if (to.event != Event::none)
    check_place(vehicle, to, to.event == Event::called ? "calls" : verb_for(to.event));
}

void HeadingCheck::turn(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                        double degrees) {
  Stand& stand = stands_[index_of(vehicle)];
  stand.turned += degrees;
  if (stand.node && layout_[*stand.node].no_turn)
    blame(vehicle, from, to,
          fmt::format("turns at {}, where nobody may", in_quotes(layout_[*stand.node].id)));
  const std::optional<double> most = rules_.of(vehicle).fleet->max_turn;
  if (most && stand.turned > *most + noise_) {
    blame(vehicle, from, to,
          fmt::format("turns by {} degrees in one stand, and may turn by {}", figure(stand.turned),
                      *most));
  }
}

void HeadingCheck::drive(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                         const LaneMatch& move) {
  const Fleet& own = *rules_.of(vehicle).fleet;
  const double metres = std::hypot(to.x - from.x, to.y - from.y);
  const double doubt = noise_ + degrees_of(2 * rules_.slack / metres);
  if (doubt > 45) return;  // The move is too short to have a direction.
  const double aside = degrees_apart(to.heading, heading_of(to.x - from.x, to.y - from.y));
  const bool backwards = aside > 90;
  if (std::min(aside, std::abs(180 - aside)) > doubt && !from.inferred) {
    return blame(vehicle, from, to,
                 fmt::format("faces {} degrees away from the way that it drives", figure(aside)));
  }
  const Facing barred = backwards ? Facing::forward : Facing::backward;
  const auto is_barred = [&](const Route& route) {
    return std::ranges::any_of(
        move.steps_of(route), [&](const Step& step) { return layout_[step.arc].facing == barred; });
  };
  if (backwards && !own.may_reverse())
    return blame(vehicle, from, to, "drives backwards, which it cannot");
  if (move.fit == LaneMatch::Fit::on_lanes && !move.routes.empty() &&
      std::ranges::all_of(move.routes, is_barred)) {
    blame(vehicle, from, to,
          fmt::format("drives {}s on a lane that is to be driven {}s",
                      backwards ? "backward" : "forward", name_of(barred)));
  }
  const double needed =
      backwards && own.speed_reverse ? (metres - 2 * rules_.slack) / *own.speed_reverse : 0;
  if (to.time - from.time + rules_.slack < needed && !from.inferred) {
    blame(vehicle, from, to, fmt::format("reverses faster than {} m/s", *own.speed_reverse),
          ViolationKind::speed);
  }
}

void HeadingCheck::check_place(VehicleId vehicle, const TrackPoint& point, const char* doing) {
  const std::optional<double> wanted = point.node ? layout_[*point.node].heading : std::nullopt;
  constexpr double allowed = 1;  // Degrees.
  if (!wanted || degrees_apart(*wanted, point.heading) <= allowed + noise_) return;
  blame(vehicle, point, point,
        fmt::format("{} at {} facing {} degrees, and not {}", doing,
                    in_quotes(layout_[*point.node].id), figure(point.heading), figure(*wanted)));
}

void HeadingCheck::finish(VehicleId vehicle, const TrackPoint& last) {
  check_place(vehicle, last, "parks");
}

}  // namespace anchorsim::verifier
