#include "anchorsim/planner/guard/commands.hpp"

#include <cmath>

#include "anchorsim/planner/links/passages.hpp"
#include "anchorsim/planner/plans/order_writer.hpp"

namespace anchorsim {

void split_step(const World& world, VehicleId vehicle, const Step& step, Time start,
                std::vector<StepPart>& parts) {
  const Roadmap& roadmap = world.roadmap;
  const Command whole{.vehicle = vehicle,
                      .to = waypoint_of(roadmap, step),
                      .drives = step.drives() && !roadmap.is_turn(step.arc),
                      .may_wait = roadmap.may_wait(step.node),
                      .duration = step.time - start};
  parts.assign(1, {whole});
  if (!step.drives()) return;
  const DriveModel& model = world.models.model(vehicle, step.loaded);
  const std::int64_t ticks = roadmap.duration(roadmap.resource(step.arc)).ticks();
  parts[0].place = static_cast<std::int32_t>(ticks);
  parts[0].command.duration = model.cruise(step.arc);
  if (roadmap.is_ride(step.arc)) return;

  const Layout& layout = roadmap.layout();
  const Arc& arc = layout[step.arc];
  const double limit = limit_on(layout, arc, model.speed_on(step.arc));
  std::optional<Profile> profile;
  if (model.rates()) {
    profile.emplace(model.length(step.arc), limit, *model.rates(), step.entry, step.motion.speed);
  }
  const bool cleared_whole = roadmap.is_cleared_whole(step.arc);
  const std::int64_t longest = cleared_whole ? ticks : world.spacing.longest_command.ticks();
  parts.clear();
  std::int64_t place = 0;
  double metres = 0;
  for (const Piece& piece : pieces_of(layout, arc, roadmap.speed())) {
    const std::int64_t total = piece.duration.ticks();
    const std::int64_t count = (total + longest - 1) / longest;
    for (std::int64_t i = 1; i <= count; ++i) {
      const std::int64_t end = total * i / count;
      const std::int64_t own = end - total * (i - 1) / count;
      const double share = static_cast<double>(end) / static_cast<double>(total);
      Command command = whole;
      command.to.x = std::lerp(piece.from.x, piece.to.x, share);
      command.to.y = std::lerp(piece.from.y, piece.to.y, share);
      command.to.node.reset();
      if (roadmap.has_poses()) command.to.heading = heading_on(arc.facing, piece.from, piece.to);
      command.may_wait = !cleared_whole;
      command.length = piece.length * static_cast<double>(own) / static_cast<double>(total);
      command.duration = std::max(Time(own), Time::from_seconds(command.length / limit));
      command.speed_limit = limit;
      command.entry_speed = parts.empty() ? step.entry : limit;
      place += own;
      metres += command.length;
      command.to.time = start + Time((step.time - start).ticks() * place / ticks);
      parts.push_back({command, static_cast<std::int32_t>(place),
                       profile ? profile->speed_after(metres) : 0, false});
    }
  }
  StepPart& last = parts.back();
  last.command.to = whole.to;
  last.command.may_wait = whole.may_wait;
  last.exit_speed = step.motion.speed;
  last.ends_step = true;
}

}  // namespace anchorsim
