// Open-RMF fleet configurations: one kind of robot, and the robots of that kind.
#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/fleet_formats.hpp"
#include "anchorsim/framework/layouts/shapes.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// The format has many keys that mean nothing here, so others are let through. One that looks like
/// a slip for a key that is missing is not, as its value would silently be lost.
Yaml config_value(const Yaml& section, const std::string& key) {
  Yaml value = section[key];
  if (value) return value;
  for (const Yaml& entry : section.entries()) {
    std::string plain = lower_case(trimmed(entry.key()));
    std::ranges::replace_if(
        plain, [](char c) { return c == '-' || c == ' '; }, '_');
    if (entry.key() != key && plain == key) {
      entry.fail(
          fmt::format("unknown key {}; did you mean {}?", in_quotes(entry.key()), in_quotes(key)));
    }
  }
  return value;
}

Yaml config_section(const Yaml& parent, const std::string& key) {
  Yaml section = config_value(parent, key);
  if (!section.is_map()) section.fail_expecting("keys with values");
  return section;
}

std::span<const Yaml> speed_and_acceleration(const Yaml& pair) {
  if (!pair.is_list() || pair.items().size() != 2) {
    pair.fail_expecting("[speed, acceleration], as in [0.5, 0.75]");
  }
  return pair.items();
}

void read_config_motion(const Yaml& fleet, VehicleKind& kind) {
  const Yaml limits = config_section(fleet, "limits");
  const Yaml linear = config_value(limits, "linear");
  kind.speed = speed_and_acceleration(linear)[0].number(0.001, 1000);
  kind.acceleration = kind.deceleration = speed_and_acceleration(linear)[1].number(0.001, 1000);
  const Yaml angular = config_value(limits, "angular");
  kind.turn_speed = speed_and_acceleration(angular)[0].number(0.001, 1000) * 180 / std::numbers::pi;
  kind.corner_angle = 1;  // Open-RMF stops to turn at any bend that is sharper.
  kind.remarks.emplace_back("It brakes as hard as it speeds up, and turns at full speed at once.");
  if (const Yaml reversible = config_value(fleet, "reversible"))
    kind.reverse = reversible.boolean();
}

void read_config_size(const Yaml& fleet, VehicleKind& kind) {
  const Yaml profile = config_section(fleet, "profile");
  const double footprint = config_value(profile, "footprint").number(0.001, largest_footprint);
  const Yaml given = config_value(profile, "vicinity");
  const double vicinity = std::max(footprint, given ? given.number(0, largest_footprint) : 0);
  kind.footprint = {.radius = footprint,
                    .clearance = std::round((vicinity - footprint) * 1e6) / 1e6};
  kind.remarks.push_back(
      fmt::format("The clearance keeps others out of its vicinity of {} m.", vicinity));
}

void read_config_battery(const Yaml& fleet, VehicleKind& kind) {
  if (!config_value(fleet, "battery_system")) return;
  if (!config_value(fleet, "account_for_battery_drain").boolean_or(true)) {
    kind.remarks.emplace_back("It has no battery, as account_for_battery_drain is false.");
    return;
  }
  const Yaml cells = config_section(fleet, "battery_system");
  const Yaml body = config_section(fleet, "mechanical_system");
  const double volts = config_value(cells, "voltage").number(0.1, 2000);
  const double ambient =
      config_value(config_section(fleet, "ambient_system"), "power").number(0, 1e5);
  constexpr double gravity = 9.81;
  const double friction = config_value(body, "friction_coefficient").number(0, 10) *
                          config_value(body, "mass").positive(1e6) * gravity;
  kind.battery =
      Battery{.capacity = volts * config_value(cells, "capacity").number(0.01, 1e5),
              .driving = ambient,
              .standing = ambient,
              .charging = volts * config_value(cells, "charging_current").number(0.01, 1e4),
              .per_metre = friction / 3600};
  kind.remarks.emplace_back(
      "It draws the ambient power all the time, and that of friction by the metre.");
  kind.remarks.emplace_back("Speeding up and tools draw nothing more.");

  // The defaults are Open-RMF's.
  const Yaml low = config_value(fleet, "recharge_threshold");
  const Yaml full = config_value(fleet, "recharge_soc");
  kind.battery->reserve = low ? low.number(0, 0.95) : 0.2;
  kind.low = kind.battery->reserve;
  kind.full = full ? full.number(0, 1) : 1;
  if (kind.low >= kind.full) {
    (full ? full : low).fail(R"("recharge_soc" must be above "recharge_threshold")");
  }
}

/// Open-RMF takes a word that it does not know, or none, as "nothing".
void read_config_finish(const Yaml& fleet, VehicleKind& kind) {
  const Yaml request = config_value(fleet, "finishing_request");
  const std::string word = lower_case(request.is_scalar() ? request.text() : "");
  kind.finish = word == "park" ? Finish::park : word == "charge" ? Finish::charge : Finish::stay;
}

/// A name, or in older files a map that has it as `waypoint`.
std::string config_waypoint(const Yaml& robot, const std::string& key) {
  const Yaml place = config_value(robot["rmf_config"] ? robot["rmf_config"] : robot, key);
  return (place.is_map() ? config_value(place, "waypoint") : place).text_or("");
}

void read_config_robots(const Yaml& robots, VehicleKind& kind) {
  if (robots.entries().size() > Fleet::max_count) {
    robots.fail(fmt::format("there are over {} robots", Fleet::max_count));
  }
  for (const Yaml& robot : robots.entries()) {
    kind.vehicles.push_back(
        {robot.key(), config_waypoint(robot, "start"), config_waypoint(robot, "charger")});
  }
}

}  // namespace

std::optional<VehicleKind> read_rmf_fleet(const Yaml& document) {
  if (!config_value(document, "rmf_fleet")) return std::nullopt;
  const Yaml fleet = config_section(document, "rmf_fleet");
  VehicleKind kind{.name = config_value(fleet, "name").text_or("")};
  read_config_motion(fleet, kind);
  read_config_size(fleet, kind);
  read_config_battery(fleet, kind);
  read_config_finish(fleet, kind);
  // Older files list the robots beside the fleet.
  const Yaml robots = config_value(fleet, "robots");
  read_config_robots(robots ? robots : config_value(document, "robots"), kind);
  return kind;
}

}  // namespace anchorsim
