#include "anchorsim/framework/scenario/fleet_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/scenario/fleet_starts.hpp"
#include "anchorsim/framework/scenario/footprint_keys.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t max_class_name = 200;

/// The keys that a fleet and a class share, and then one of its own.
std::vector<std::string> vehicle_keys_and(const char* own) {
  return {"count",         "speed",        "buffer",       "load_time",    "unload_time",
          "start",         "speed_loaded", "acceleration", "deceleration", "turn_speed",
          "corner_angle",  "reverse",      "battery",      "footprint",    "footprint_loaded",
          "speed_reverse", "max_turn",     "capacity",     "tour",         own};
}

bool is_written_as_null(const Yaml& section, std::string_view key) {
  return std::ranges::any_of(section.entries(),
                             [&](const Yaml& entry) { return !entry && entry.key() == key; });
}

/// A footprint takes the place of a buffer beside it. A class's own size replaces all of the
/// fleet's.
void read_size(const Yaml& section, Fleet& fleet) {
  if (section["buffer"]) fleet.make_discs(section["buffer"].positive(1000));
  if (section["footprint"]) fleet.set_footprint(read_footprint(section["footprint"]));
  const Yaml loaded = section["footprint_loaded"];
  if (!loaded) return;
  if (!fleet.footprint)
    loaded.fail(R"("footprint_loaded" needs a "footprint" too, for the empty vehicle)");
  const Footprint empty = fleet.outline(false);
  fleet.set_footprint(empty, read_footprint(loaded, empty.clearance));
}

bool has_size(const Yaml& section) { return section["buffer"] || section["footprint"]; }

/// Lays the keys of a fleet or a class over `fleet`. A limit that is written as null is lifted.
void read_vehicle_values(const Yaml& section, Fleet& fleet) {
  const auto read_limit = [&](const char* key, double least, double most,
                              std::optional<double>& limit) {
    if (section[key]) limit = section[key].number(least, most);
    if (is_written_as_null(section, key)) limit.reset();
  };
  const auto read_time = [&](const char* key, Time& time) {
    if (section[key]) time = Time::from_seconds(section[key].number(0, 1e6));
  };
  if (section["speed"]) fleet.speed = section["speed"].number(0.001, 1000);
  read_limit("speed_loaded", 0.001, 1000, fleet.speed_loaded);
  read_limit("acceleration", 0.001, 1000, fleet.acceleration);
  read_limit("deceleration", 0.001, 1000, fleet.deceleration);
  read_limit("turn_speed", 0.01, 100'000, fleet.turn_speed);
  if (section["corner_angle"]) fleet.corner_angle = section["corner_angle"].number(0, 179);
  read_limit("speed_reverse", 0.001, 1000, fleet.speed_reverse);
  read_limit("max_turn", 0, 180, fleet.max_turn);
  // No turn need be more than a half turn, so that is no limit.
  if (fleet.max_turn)
    fleet.max_turn =
        *fleet.max_turn < 180 ? std::optional(std::min(*fleet.max_turn, 179.0)) : std::nullopt;
  fleet.reverse = section["reverse"].boolean_or(fleet.reverse || section["speed_reverse"]);
  read_size(section, fleet);
  if (section["capacity"])
    fleet.capacity = static_cast<std::size_t>(section["capacity"].integer(1, Fleet::max_capacity));
  read_time("load_time", fleet.load_time);
  read_time("unload_time", fleet.unload_time);
}

void read_battery_values(const Yaml& section, Battery& battery) {
  section.allow_only(
      {"capacity", "driving", "standing", "per_metre", "reserve", "charging", "start"});
  if (section["capacity"]) battery.capacity = section["capacity"].number(0.001, 1e9);
  if (section["driving"]) battery.driving = section["driving"].number(0, 1e9);
  if (section["standing"]) battery.standing = section["standing"].number(0, 1e9);
  if (section["charging"]) battery.charging = section["charging"].number(0.001, 1e9);
  if (section["per_metre"]) battery.per_metre = section["per_metre"].number(0, 1e6);
  if (section["reserve"]) battery.reserve = section["reserve"].number(0, 0.95);
  if (!section["start"]) return;
  battery.start = section["start"].number(0, 1);
  battery.spread_to.reset();
}

/// The `battery` of a fleet or a class, or a null if it is absent or switched off.
Yaml battery_keys(const Yaml& section) {
  Yaml battery = section["battery"];
  if (!battery || battery.is_map()) return battery;
  if (battery.is_list()) battery.fail_expecting("a map of keys, or false");
  battery.one_of({"false", "none", "off", "no"}, "a map of keys");
  return battery.with_none();
}

/// The battery of `section`, whose missing keys are those of `shared`.
std::optional<Battery> read_battery(const Yaml& section, const Yaml& shared) {
  const Yaml own = battery_keys(section);
  Battery battery{.spread_to = 1};
  read_battery_values(shared, battery);
  read_battery_values(own, battery);
  if (!own && (!shared || section["battery"] || is_written_as_null(section, "battery"))) {
    return std::nullopt;
  }
  for (const auto& [key, meaning] : {std::pair("capacity", "what it holds, in watt-hours"),
                                     {"driving", "the watts that it draws while moving"},
                                     {"charging", "the watts that it gains on a charger"}}) {
    if (own[key] || shared[key]) continue;
    (own ? own : shared)
        .fail(fmt::format("the battery has no {}: give {}", in_quotes(key), meaning));
  }
  return battery;
}

[[noreturn]] void ask_for_buffer(const Yaml& section, const std::string& what) {
  section.fail(
      what +
      " is missing: give the least distance between vehicles' centres, in metres, or a footprint");
}

/// `values` has the fleet's own, which are the class's defaults.
Fleet read_class(const Yaml& item, const Yaml& section, Fleet values) {
  if (!item.is_map()) item.fail("a class is a map of keys, as in {name: fork, count: 3}");
  item.allow_only(vehicle_keys_and("name"));
  values.name = trimmed(item["name"].text());
  const auto is_control = [](unsigned char letter) { return letter < ' '; };
  if (values.name.empty() || values.name.size() > max_class_name ||
      std::ranges::any_of(values.name, is_control)) {
    item["name"].fail_expecting(fmt::format("one line of 1 to {} bytes", max_class_name));
  }
  read_vehicle_values(item, values);
  if (!has_size(item) && !has_size(section)) {
    ask_for_buffer(item, fmt::format(R"(the "buffer" of class {})", in_quotes(values.name)));
  }
  values.battery = read_battery(item, battery_keys(section));
  if (item["count"]) {
    values.count = static_cast<std::size_t>(item["count"].integer(0, Fleet::max_count));
  } else if (item["start"].is_list()) {
    values.count = item["start"].items().size();
  }
  return values;
}

Fleet read_classes(const Yaml& section, const Fleet& defaults) {
  const Yaml list = section["classes"];
  if (list.items().size() > Fleet::max_classes) {
    list.fail(fmt::format("there are {} classes, and the limit is {}", list.items().size(),
                          Fleet::max_classes));
  }
  std::vector<Fleet> classes;
  std::set<std::string> names;
  for (const Yaml& item : list.items()) {
    const Fleet& added = classes.emplace_back(read_class(item, section, defaults));
    if (!names.insert(folded_name(added.name)).second) {
      item.fail(fmt::format("two classes are called {}", in_quotes(added.name)));
    }
  }
  Fleet fleet = fleet_of(std::move(classes));
  if (fleet.count == 0 || fleet.count > Fleet::max_count) {
    list.fail(fmt::format("the classes have {} vehicles in all, and a fleet has from 1 to {}",
                          fleet.count, Fleet::max_count));
  }
  return fleet;
}

void warn_of_count(const Yaml& section, const Fleet& fleet, std::vector<std::string>& warnings) {
  if (fleet.classes.empty() || !section["count"]) return;
  if (section["count"].number() == static_cast<double>(fleet.count)) return;
  warnings.push_back(fmt::format(
      "the fleet has {}: fleet.count is only the default for a class that gives no count; to "
      "change a class, set fleet.classes.{}.count",
      count_of(fleet.count, "vehicle"), fleet.classes.front().name));
}

/// A file may hold defaults that no class needs, but an override is meant to change something.
void warn_of_idle_overrides(const Yaml& section, const Fleet& fleet,
                            std::vector<std::string>& warnings) {
  if (fleet.classes.empty()) return;
  const auto warn_if_all = [&](const Yaml& value, const std::string& key, const auto& has_own) {
    if (value.line() != 0 || !std::ranges::all_of(section["classes"].items(), has_own)) return;
    warnings.push_back(fmt::format(
        "fleet.{0} has no effect, since each class has its own; set fleet.classes.{1}.{0}", key,
        fleet.classes.front().name));
  };
  for (const Yaml& value : section.entries()) {
    const std::string& key = value.key();
    if (key == "count" || value.is_map()) continue;
    warn_if_all(value, key, [&](const Yaml& item) { return !!item[key]; });
  }
  for (const Yaml shared = battery_keys(section); const Yaml& value : shared.entries()) {
    warn_if_all(value, "battery." + value.key(), [&](const Yaml& item) {
      const Yaml own = item["battery"];
      return own.is_scalar() || own[value.key()];
    });
  }
}

/// The values of a fleet with no classes, or of one class, each on a line that starts with
/// `indent`.
std::string vehicle_values_text(const Fleet& fleet, const Layout& layout, std::string_view indent) {
  std::string text;
  const auto add = [&](std::string_view key, const auto& value) {
    text += fmt::format("{}{}: {}\n", indent, key, value);
  };
  add("count", fleet.count);
  add("speed", fleet.speed);
  fleet.footprint ? add("footprint", footprint_text(*fleet.footprint))
                  : add("buffer", fleet.buffer);
  if (fleet.footprint_loaded) add("footprint_loaded", footprint_text(*fleet.footprint_loaded));
  if (fleet.capacity > 1) add("capacity", fleet.capacity);
  if (fleet.tour) {
    std::string stops;
    for (const NodeId stop : fleet.tour->stops)
      stops += (stops.empty() ? "" : ", ") + yaml_text(layout[stop].id);
    add("tour", fmt::format("{{stops: [{}], every: {}}}", stops, fleet.tour->every.seconds()));
  }
  add("load_time", fleet.load_time.seconds());
  add("unload_time", fleet.unload_time.seconds());
  for (const auto& [key, value] : {std::pair("speed_loaded", fleet.speed_loaded),
                                   {"acceleration", fleet.acceleration},
                                   {"deceleration", fleet.deceleration},
                                   {"turn_speed", fleet.turn_speed},
                                   {"speed_reverse", fleet.speed_reverse},
                                   {"max_turn", fleet.max_turn}}) {
    if (value) add(key, *value);
  }
  if (fleet.has_front() || fleet.corner_angle != Fleet().corner_angle) {
    add("corner_angle", fleet.corner_angle);
    add("reverse", fleet.reverse);
  }
  if (const std::optional<Battery>& battery = fleet.battery) {
    add("battery",
        fmt::format(
            "{{capacity: {}, driving: {}, standing: {}, charging: {}{}{}{}}}", battery->capacity,
            battery->driving, battery->standing, battery->charging,
            battery->per_metre == 0 ? "" : fmt::format(", per_metre: {}", battery->per_metre),
            battery->reserve == 0 ? "" : fmt::format(", reserve: {}", battery->reserve),
            battery->spread_to ? "" : fmt::format(", start: {}", battery->start)));
  }
  return text;
}

}  // namespace

Fleet read_fleet(const Yaml& section, std::size_t start_cells) {
  section.allow_only(vehicle_keys_and("classes"));
  const std::span<const Yaml> classes = section["classes"].items();
  Fleet fleet;
  if (section["count"]) {
    fleet.count = static_cast<std::size_t>(section["count"].integer(1, Fleet::max_count));
  } else if (classes.size() <= 1) {
    const Yaml start = section["start"];
    fleet.count = std::max<std::size_t>(1, start.is_list() ? start.items().size() : start_cells);
    if (fleet.count > Fleet::max_count && !start.is_list()) {
      section.fail(fmt::format("the map starts over {} vehicles; give a smaller fleet.count",
                               Fleet::max_count));
    }
  }
  read_vehicle_values(section, fleet);
  if (classes.empty()) {
    if (!has_size(section)) ask_for_buffer(section, R"("fleet.buffer")");
    fleet.battery = read_battery(section, {});
  } else {
    fleet = read_classes(section, fleet);
  }
  fleet.placement = read_placement(section, fleet);
  return fleet;
}

void warn_of_unused_keys(const Yaml& section, const Fleet& fleet,
                         std::vector<std::string>& warnings) {
  const auto warn_of_motion = [&](const Yaml& keys, const std::string& path, bool has_limits) {
    for (const char* key : {"corner_angle", "reverse"}) {
      if (!keys[key] || has_limits) continue;
      warnings.push_back(fmt::format(
          "{}.{} has no effect until acceleration, deceleration or turn_speed is set", path, key));
    }
  };
  warn_of_motion(section, "fleet", std::ranges::any_of(fleet.all_classes(), &Fleet::has_front));
  if (section["buffer"] && section["footprint"])
    warnings.emplace_back("fleet.buffer has no effect beside fleet.footprint");
  warn_of_count(section, fleet, warnings);
  warn_of_idle_overrides(section, fleet, warnings);
  for (std::size_t i = 0; i < fleet.classes.size(); ++i) {
    const Fleet& each = fleet.classes[i];
    const Yaml item = section["classes"].items()[i];
    warn_of_motion(item, "fleet.classes." + each.name, each.has_front());
    if (item["speed"] && !item["speed_loaded"] && each.speed_loaded.value_or(0) > each.speed) {
      warnings.push_back(fmt::format(
          "class {} takes fleet.speed_loaded, and so is faster with a load than without; give it "
          "a speed_loaded of its own",
          in_quotes(each.name)));
    }
  }
}

std::string fleet_text(const Fleet& fleet, const Layout& layout) {
  std::string text = "fleet:\n";
  text += fleet.classes.empty() ? vehicle_values_text(fleet, layout, "  ") : "  classes:\n";
  for (const Fleet& each : fleet.classes) {
    text += fmt::format("    - name: {}\n{}", yaml_text(each.name),
                        vehicle_values_text(each, layout, "      "));
  }
  return text + starts_text(fleet, layout);
}

void spread_batteries(const PlannerOptions& planner, const Layout& layout, Fleet& fleet) {
  // With nowhere to charge, the whole battery is all that a vehicle has.
  if (std::ranges::none_of(layout.nodes, &Node::charger)) return;
  const auto share = [&](const std::string& name, double standard) {
    const auto given = planner.charging.parameters.find(name);
    if (given == planner.charging.parameters.end()) return standard;
    return std::clamp(parse_number(given->second).value_or(standard), 0.0, 1.0);
  };
  const auto spread = [&](Fleet& values) {
    if (!values.battery || !values.battery->spread_to) return;
    const auto range = values.battery->working_range(share("low", Battery::usual_low),
                                                     share("full", Battery::usual_full));
    values.battery->start = range.full;
    values.battery->spread_to = range.low;
  };
  spread(fleet);
  std::ranges::for_each(fleet.classes, spread);
}

}  // namespace anchorsim
