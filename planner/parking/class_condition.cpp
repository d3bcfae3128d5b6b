#include "anchorsim/planner/parking/class_condition.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "anchorsim/planner/parking/lane_set.hpp"
#include "anchorsim/planner/parking/slot_condition.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

std::vector<Shadow> shadows_cast(const Shading& floor, std::span<const NodeId> nodes) {
  std::vector<Shadow> shadows(nodes.size());
  std::ranges::transform(nodes, shadows.begin(), floor.shadow_of);
  return shadows;
}

/// By arc: whether it is clear of the vehicles that may be parked at any slot but these.
std::vector<bool> clear_of_others(const Shading& floor, const Areas& areas,
                                  std::span<const NodeId> own) {
  const std::set<NodeId> excepted(own.begin(), own.end());
  std::vector<Shadow> shadows;
  for (const Area& area : areas.all()) {
    for (const NodeId slot : area.slots) {
      if (!excepted.contains(slot)) shadows.push_back(floor.shadow_of(slot));
    }
  }
  std::vector<bool> open(floor.layout.arcs.size(), true);
  close_arcs(open, floor.layout, shadows);
  return open;
}

Problem with_subject(const std::string& subject, Problem problem) {
  problem.message.insert(0, subject + ", ");
  return problem;
}

std::string for_class(const Areas& areas, const Crew& crew) {
  return "for class " + in_quotes(areas.class_name(crew.id));
}

}  // namespace

std::optional<Problem> check_crews(const Shading& floor, const Areas& areas, const Area& area) {
  for (const Crew& crew : area.crews) {
    std::vector<NodeId> goals = crew.stations;
    std::span<const NodeId> anchors = crew.slots;
    const bool alone = area.vehicles == 1;
    // A lone vehicle is in nobody's way, so its further slots need only be within its reach.
    if (alone) goals.insert(goals.end(), anchors.begin(), anchors.end());
    if (goals.empty()) goals.push_back(crew.hub);
    std::vector<bool> open = clear_of_others(floor, areas, alone ? area.slots : crew.slots);
    keep_common_arcs(open, arcs_open_to(floor.layout, areas.class_name(crew.id)));
    if (alone) anchors = anchors.first(1);
    const LaneSet lanes(floor.layout, open);
    const std::vector<Problem> problems = anchor_problems(
        lanes.layout(), anchors, lanes.own(shadows_cast(floor, anchors)), goals, crew.vehicles);
    if (!problems.empty()) return with_subject(for_class(areas, crew), problems.front());
  }
  return std::nullopt;
}

std::optional<Problem> check_moves(const Shading& floor, const Areas& areas, const Area& area,
                                   std::vector<MoveGraph>& graphs) {
  const std::vector<Shadow> shadows = shadows_cast(floor, area.slots);
  const std::vector<bool> clear = clear_of_others(floor, areas, area.slots);
  std::vector<std::vector<bool>> open(area.crews.size() + 1, clear);
  for (std::size_t i = 1; i < open.size(); ++i) {
    keep_common_arcs(open[i], arcs_open_to(floor.layout, areas.class_name(area.crews[i - 1].id)));
    keep_common_arcs(open[0], open[i]);
  }
  for (std::size_t i = 0; i < open.size(); ++i) {
    const LaneSet lanes(floor.layout, open[i]);
    MoveGraph& graph = graphs.emplace_back(lanes.layout(), area.slots, lanes.own(shadows));
    std::span<const NodeId> stations;
    if (i > 0) stations = area.crews[i - 1].stations;
    const auto problems = slot_problems(floor.layout, graph, stations, area.vehicles);
    if (problems.empty()) continue;
    return with_subject(
        i == 0 ? "on the lanes that are open to all classes" : for_class(areas, area.crews[i - 1]),
        problems.front());
  }
  return std::nullopt;
}

std::optional<Problem> check_shares(const Shading& floor, const Areas& areas) {
  std::vector<NodeId> slots;
  for (const Area& area : areas.all()) std::ranges::copy(area.slots, std::back_inserter(slots));
  const Covering covering(floor.layout, slots, shadows_cast(floor, slots));
  for (AnchorIndex i = 0; i < slots.size(); ++i) {
    const std::string name = name_of(floor.layout, slots[i]);
    if (floor.layout[slots[i]].no_wait) {
      return Problem{fmt::format("anchor {} {}", name, no_parking_clause), {slots[i]}};
    }
    const AnchorIndex other = covering.crowder(i);
    if (other == no_anchor) continue;
    const std::size_t area = areas.of(slots[i]);
    const bool twice = slots[other] == slots[i];
    if (!twice && area == areas.of(slots[other]) && areas.all()[area].vehicles == 1) continue;
    return Problem{
        fmt::format("anchor {} {}", name,
                    twice ? "is named twice" : shadowed_by(floor.layout, slots[i], slots[other])),
        {slots[i], slots[other]}};
  }
  for (std::size_t i = 0; i < areas.homes().size(); ++i) {
    if (areas.homes()[i]) continue;
    const ClassId id = areas.class_of(id_at<VehicleId>(i));
    return Problem{
        fmt::format("too few anchors for class {}: none is left that {} can reach and "
                    "leave while the others are occupied",
                    in_quotes(areas.class_name(id)), anchorsim::name_of(id_at<VehicleId>(i))),
        {}};
  }
  for (const Area& area : areas.all()) {
    for (const NodeId station : area.stations) {
      const auto serves = [&](const Crew& crew) {
        return areas.can_serve(crew.id, areas.of(station), station);
      };
      if (std::ranges::any_of(area.crews, serves)) continue;
      return Problem{
          "station " + name_of(floor.layout, station) + " " + why_unserved(areas, station),
          {station}};
    }
  }
  return std::nullopt;
}

std::string why_unserved(const Areas& areas, NodeId station) {
  const std::vector<Crew>& crews = areas.all()[areas.of(station)].crews;
  if (crews.empty()) {
    return "is in a separate area, which no lane joins to the rest and which has no vehicle";
  }
  std::string reason = "is out of reach";
  for (const Crew& crew : crews) {
    reason += fmt::format("{} {}, as {}", &crew == crews.data() ? "" : ", and",
                          for_class(areas, crew), crew.out_of_reach.at(station));
  }
  return reason;
}

}  // namespace anchorsim::siting
