#include "anchorsim/framework/scenario/starter_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "anchorsim/framework/scenario/document.hpp"
#include "anchorsim/framework/scenario/footprint_keys.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::string_view starter_warehouse =
    R"(  warehouse:               # or your own site, as in `file: site.xml`
    aisles: 6
    bays: 8                # along an aisle, between two cross aisles
    cross_aisles: 1        # besides those at the front and the back
    docks: 4
    parking: {}
    one_way: false
)";

constexpr std::string_view starter_form =
    R"(# An anchorsim scenario, in metres and seconds. `anchorsim run` simulates it, and `anchorsim check`
# tells how large a fleet the layout has room for. Paths are from this file's folder.
format: {format}
seed: 1                    # the same seed gives the same run

layout:
{layout}  # anchors: auto          # where vehicles park: marked, auto, or a list of nodes
  # stations: [A, B]       # where they load; default: those the demands name, else the marked ones
  # edits:                 # changes, without redrawing the layout
  #   - close_lane: {{from: A, to: B}}

fleet:
{fleet}
demands:                   # one of generate, file and list
  generate: {{count: 100, per_hour: {per_hour}}}
  # file: orders.csv       # or .xlsx, with the columns id, release, pickup, dropoff
  # list:
  #   - {{id: d1, release: 0, pickup: A, dropoff: B}}

planner:
  preset: default          # or thorough, or paper; `anchorsim plugins` lists the rules
{planner})";

struct StarterKey {
  std::string_view name;
  std::string_view assumed;  ///< Empty for a key that is written only if a file gives it.
  std::string_view comment;
  std::optional<double> VehicleKind::*value = nullptr;
};

constexpr std::array<StarterKey, 13> starter_keys{{
    {"buffer", "1", "the least distance between vehicles' centres", &VehicleKind::buffer},
    {"footprint", "", "its outline, with +x forwards"},
    {"footprint_loaded", "", ""},
    {"speed", "1.5", "metres a second", &VehicleKind::speed},
    {"speed_loaded", "1.2", "", &VehicleKind::speed_loaded},
    {"speed_reverse", "", "", &VehicleKind::speed_reverse},
    {"acceleration", "0.5", "metres a second squared", &VehicleKind::acceleration},
    {"deceleration", "0.5", "", &VehicleKind::deceleration},
    {"turn_speed", "45", "degrees a second, on the spot", &VehicleKind::turn_speed},
    {"corner_angle", "15", "the sharpest bend, in degrees, that it takes without a stop",
     &VehicleKind::corner_angle},
    {"reverse", "false", "true if either end may lead"},
    {"load_time", "10", "", &VehicleKind::load_time},
    {"unload_time", "10", "", &VehicleKind::unload_time},
}};

/// Empty if the files do not say.
std::string stated_value(const VehicleKind& kind, const StarterKey& key) {
  if (key.name == "reverse" && kind.reverse) return fmt::format("{}", *kind.reverse);
  if (key.name == "footprint" && kind.footprint) return footprint_text(*kind.footprint);
  if (key.name == "footprint_loaded" && kind.footprint_loaded)
    return footprint_text(*kind.footprint_loaded);
  const std::optional<double> value = key.value != nullptr ? kind.*key.value : std::nullopt;
  return value ? fmt::format("{:.6g}", *value) : "";
}

std::string commented_line(std::string_view indent, std::string_view key, std::string_view value,
                           std::string_view comment = {}) {
  const std::string line = fmt::format("{}{}: {}", indent, key, value);
  return comment.empty() ? line + '\n' : fmt::format("{:<26} # {}\n", line, comment);
}

std::string flow_list(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names)
    text.append(text.empty() ? "" : ", ").append(yaml_text(name));
  return fmt::format("[{}]", text);
}

std::string starter_battery(const VehicleKind& kind, bool can_charge, std::string_view indent) {
  if (!kind.battery && !kind.low) return "";
  const auto line = [&](const Battery& battery) {
    return fmt::format(
        "battery: {{capacity: {:.6g}, driving: {:.6g}, standing: {:.6g}, charging: {:.6g}{}}}",
        battery.capacity, battery.driving, battery.standing, battery.charging,
        kind.battery ? fmt::format(", per_metre: {:.6g}, reserve: {:.6g}", battery.per_metre,
                                   battery.reserve)
                     : "");
  };
  if (kind.battery && can_charge) {
    return fmt::format("{}{}  # watt-hours and watts\n", indent, line(*kind.battery));
  }
  return fmt::format("{0}# {1}\n{0}# {2}\n", indent,
                     kind.battery ? "To use its battery, name some nodes in layout.chargers."
                                  : "The file gives no battery. To model one, give yours as in:",
                     line(kind.battery.value_or(Battery{1200, 300, 20, 900})));
}

/// What the files say of a class.
std::string stated_lines(const StarterClass& each, bool can_charge, std::string_view indent) {
  const auto& [kind, source, count] = each;
  std::string text;
  if (!source.empty()) {
    text = fmt::format("{}# From {}.\n", indent,
                       in_quotes(std::filesystem::path(source).filename().string()));
  }
  for (const std::string& remark : kind.remarks) text += fmt::format("{}# {}\n", indent, remark);
  const std::size_t listed = kind.vehicles.size();
  if (listed == 0) text += fmt::format("{}# The count is assumed.\n", indent);
  if (count < listed) text += fmt::format("{}# There is no room for all {}.\n", indent, listed);
  text += commented_line(indent, "count", std::to_string(count));
  for (const StarterKey& key : starter_keys) {
    const std::string value = stated_value(kind, key);
    if (!value.empty()) text += commented_line(indent, key.name, value, key.comment);
  }
  return text + starter_battery(kind, can_charge, indent);
}

/// The values that some class lacks.
std::string assumed_lines(const StarterFleet& fleet) {
  const auto has_speed = [](const StarterClass& each) { return each.kind.speed.has_value(); };
  std::string text =
      "  # These are plausible for a pallet vehicle. Replace them with your vehicle's own "
      "values.\n";
  for (const StarterKey& key : starter_keys) {
    const auto states = [&](const StarterClass& each) {
      return !stated_value(each.kind, key).empty() || (key.name == "buffer" && each.kind.footprint);
    };
    if (key.assumed.empty() || std::ranges::all_of(fleet.classes, states)) continue;
    if (key.name == "speed_loaded" && std::ranges::any_of(fleet.classes, has_speed)) continue;
    text += commented_line("  ", key.name, key.assumed, key.comment);
  }
  return text;
}

std::string starter_fleet_lines(const StarterFleet& fleet) {
  std::string text =
      fleet.classes.size() == 1
          ? stated_lines(fleet.classes.front(), fleet.can_charge, "  ")
          : commented_line("  ", "classes", "", "each takes the values below that it lacks");
  std::vector<std::string> starts;
  for (const StarterClass& each : fleet.classes) {
    for (const ListedVehicle& vehicle : each.kind.vehicles) starts.push_back(vehicle.start);
    if (fleet.classes.size() == 1) continue;
    text += fmt::format("    - name: {}\n{}", yaml_text(each.kind.name),
                        stated_lines(each, fleet.can_charge, "      "));
  }
  if (fleet.has_starts) {
    text += commented_line("  ", "start", flow_list(starts), "or anchors, to try other counts");
  }
  return text + assumed_lines(fleet);
}

std::string starter_layout_lines(const std::string& file, const StarterFleet& fleet,
                                 std::size_t vehicles) {
  if (file.empty()) {
    const auto has_battery = [](const StarterClass& each) { return each.kind.battery.has_value(); };
    return fmt::format(starter_warehouse, std::max<std::size_t>(20, vehicles)) +
           (std::ranges::any_of(fleet.classes, has_battery)
                ? commented_line("    ", "chargers", std::to_string(vehicles))
                : "");
  }
  std::string text = commented_line("  ", "file", yaml_text(file));
  const bool has_classes = fleet.classes.size() > 1;
  for (const StarterClass& each : fleet.classes) {
    if (!each.kind.graph) continue;
    if (has_classes && &each == &fleet.classes.front()) {
      text += commented_line("  ", "graph", "", "the lanes of each class");
    }
    text += commented_line(has_classes ? "    " : "  ",
                           has_classes ? yaml_text(each.kind.name) : "graph",
                           yaml_text(*each.kind.graph));
  }
  if (!fleet.chargers.empty()) text += commented_line("  ", "chargers", flow_list(fleet.chargers));
  return text;
}

/// There is one rule for the whole fleet, so it keeps to the most cautious of the files.
std::string starter_planner_lines(const StarterFleet& fleet) {
  std::optional<double> low;
  std::optional<double> full;
  std::optional<Finish> finish;
  bool is_used = false;
  for (const StarterClass& each : fleet.classes) {
    low = std::max(low, each.kind.low);
    full = std::max(full, each.kind.full);
    finish = std::max(finish, each.kind.finish);
    is_used |= each.kind.battery && fleet.can_charge;
  }
  std::string text;
  if (finish == Finish::stay)
    text = commented_line("  ", "idle", "stay", "as no finishing_request sends them away");
  if (!low || !full) return text;
  return text +
         commented_line(
             is_used ? "  " : "  # ", "charging",
             fmt::format("{{name: {}, low: {}, full: {}}}",
                         finish == Finish::charge ? "opportunity" : "threshold", *low, *full),
             fleet.classes.size() > 1 ? "the highest of the classes' levels" : "");
}

}  // namespace

std::string starter_text(const std::string& layout, const StarterFleet& fleet) {
  const std::size_t vehicles = fleet.count();
  return fmt::format(starter_form, fmt::arg("format", scenario_format),
                     fmt::arg("layout", starter_layout_lines(layout, fleet, vehicles)),
                     fmt::arg("fleet", starter_fleet_lines(fleet)),
                     fmt::arg("per_hour", 20 * vehicles),
                     fmt::arg("planner", starter_planner_lines(fleet)));
}

}  // namespace anchorsim
