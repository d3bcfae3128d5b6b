#include "anchorsim/framework/scenario/fleet_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

Time handling_time(const Yaml& value) {
  return value ? Time::from_seconds(value.number(0, 1e6)) : Time();
}

std::optional<double> number_if_given(const Yaml& value, double least, double most) {
  return value ? std::optional(value.number(least, most)) : std::nullopt;
}

void read_fleet_motion(const Yaml& section, Fleet& fleet) {
  fleet.speed = number_if_given(section["speed"], 0.001, 1000).value_or(fleet.speed);
  fleet.speed_loaded = number_if_given(section["speed_loaded"], 0.001, 1000);
  fleet.acceleration = number_if_given(section["acceleration"], 0.001, 1000);
  fleet.deceleration = number_if_given(section["deceleration"], 0.001, 1000);
  fleet.turn_speed = number_if_given(section["turn_speed"], 0.01, 100'000);
  fleet.corner_angle =
      number_if_given(section["corner_angle"], 0, 179).value_or(fleet.corner_angle);
  fleet.reverse = section["reverse"].boolean_or(fleet.reverse);
}

/// The keys that an ideal vehicle does without.
std::string fleet_motion_text(const Fleet& fleet) {
  std::string text;
  for (const auto& [key, value] : {std::pair("speed_loaded", fleet.speed_loaded),
                                   {"acceleration", fleet.acceleration},
                                   {"deceleration", fleet.deceleration},
                                   {"turn_speed", fleet.turn_speed}}) {
    if (value) text += fmt::format("  {}: {}\n", key, *value);
  }
  if (!fleet.has_motion_limits()) return text;
  return text +
         fmt::format("  corner_angle: {}\n  reverse: {}\n", fleet.corner_angle, fleet.reverse);
}

bool has_arc_between(const Layout& layout, NodeId from, NodeId to) {
  return std::any_of(layout.arcs.begin(), layout.arcs.end(),
                     [&](const Arc& arc) { return arc.from == from && arc.to == to; });
}

Start start_on(NodeId node) { return {node, node, 0}; }

Start read_start(const Yaml& item, const Layout& layout, const NodeNames& names) {
  if (!item.is_map()) return start_on(names.at(item));
  item.allow_only({"from", "to", "at"});
  Start start{names.at(item["from"]), names.at(item["to"]), item["at"].number(0, 1)};
  // The place is the same seen from either end, and a one-way lane is left by its own direction.
  if (!has_arc_between(layout, start.from, start.to)) start = {start.to, start.from, 1 - start.at};
  if (!has_arc_between(layout, start.from, start.to)) {
    item.fail(fmt::format("no lane joins {} and {}", in_quotes(item["from"].text()),
                          in_quotes(item["to"].text())));
  }
  if (start.at == 0 || start.from == start.to) return start_on(start.from);
  return start.at == 1 ? start_on(start.to) : start;
}

}  // namespace

Fleet read_fleet(const Yaml& section) {
  section.allow_only({"count", "speed", "buffer", "load_time", "unload_time", "start",
                      "speed_loaded", "acceleration", "deceleration", "turn_speed", "corner_angle",
                      "reverse"});
  Fleet fleet;
  if (section["count"])
    fleet.count = static_cast<std::size_t>(section["count"].integer(1, Fleet::max_count));
  read_fleet_motion(section, fleet);
  if (!section["buffer"]) {
    section.fail(
        R"("fleet.buffer" is missing: give the least distance between vehicles' centres, in metres)");
  }
  fleet.buffer = section["buffer"].positive(1000);
  fleet.load_time = handling_time(section["load_time"]);
  fleet.unload_time = handling_time(section["unload_time"]);
  const Yaml start = section["start"];
  if (start.is_list()) {
    fleet.placement = Placement::given;
  } else if (start && start.one_of({"anchors", "random"}, "a list") == 1) {
    fleet.placement = Placement::random;
  }
  return fleet;
}

void warn_of_unused_keys(const Yaml& section, const Fleet& fleet,
                         std::vector<std::string>& warnings) {
  for (const char* key : {"corner_angle", "reverse"}) {
    if (!section[key] || fleet.has_motion_limits()) continue;
    warnings.push_back(fmt::format(
        "fleet.{} has no effect until acceleration, deceleration or turn_speed is set", key));
  }
}

void read_starts(const Yaml& section, const Layout& layout, const NodeNames& names, Fleet& fleet,
                 std::vector<std::string>& warnings) {
  const Yaml list = section["start"];
  if (!list.is_list()) return;
  const std::size_t listed = list.items().size();
  if (listed == 0 || listed > Fleet::max_count) {
    list.fail(
        fmt::format(R"("start" must list from 1 to {} places, not {})", Fleet::max_count, listed));
  }
  if (!section["count"]) fleet.count = listed;
  if (fleet.count > listed) {
    section["count"].fail(fmt::format(
        R"("count" is {}, but "start" lists only {}; list more, or set fleet.start to anchors)",
        fleet.count, listed));
  }
  std::map<NodeId, VehicleId> standing;
  for (const Yaml& item : list.items()) {
    const auto vehicle = id_at<VehicleId>(fleet.starts.size());
    const Start& start = fleet.starts.emplace_back(read_start(item, layout, names));
    if (start.at == 0 && !standing.emplace(start.from, vehicle).second) {
      item.fail(fmt::format("{} and {} both start on {}", name_of(standing[start.from]),
                            name_of(vehicle), in_quotes(layout[start.from].id)));
    }
  }
  if (fleet.count < listed) {
    warnings.push_back(
        fmt::format("the fleet takes only the first {} of the {} starts", fleet.count, listed));
    fleet.starts.resize(fleet.count);
  }
}

std::string fleet_text(const Fleet& fleet, const Layout& layout) {
  std::string text = fmt::format(
      "fleet:\n  count: {}\n  speed: {}\n  buffer: {}\n  load_time: {}\n  unload_time: {}\n"
      "{}  start:",
      fleet.count, fleet.speed, fleet.buffer, fleet.load_time.seconds(),
      fleet.unload_time.seconds(), fleet_motion_text(fleet));
  if (fleet.placement != Placement::given) {
    return text + (fleet.placement == Placement::random ? " random\n" : " anchors\n");
  }
  for (const Start& start : fleet.starts) {
    const std::string from = yaml_text(layout[start.from].id);
    text += start.at == 0 ? "\n    - " + from
                          : fmt::format("\n    - {{from: {}, to: {}, at: {}}}", from,
                                        yaml_text(layout[start.to].id), start.at);
  }
  return text + "\n";
}

}  // namespace anchorsim
