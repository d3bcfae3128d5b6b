#include <fmt/format.h>

#include <algorithm>

#include "anchorsim/framework/report/premises.hpp"
#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::report {
namespace {

struct Assumption {
  std::string brief;
  std::string text;
  bool optimistic = false;  ///< A real fleet would do worse.
};

/// Who a sentence is about: all the vehicles, or those of some classes.
struct Subject {
  std::string words;  ///< Empty if it is about nobody.
  bool everyone = false;
};

template <class Test>
Subject vehicles_that(const Fleet& fleet, Test test) {
  std::vector<std::string> names;
  bool everyone = true;
  for (const Fleet& each : fleet.all_classes()) {
    if (each.count == 0) continue;
    if (test(each)) {
      names.push_back(each.name);
    } else {
      everyone = false;
    }
  }
  if (names.empty()) return {};
  if (everyone) return {"Vehicles", true};
  return {fmt::format("Vehicles of class {}", first_few(names))};
}

Assumption motion_assumption(const Fleet& fleet) {
  if (vehicles_that(fleet, [](const Fleet& each) { return !each.has_motion_limits(); }).everyone) {
    return {"ideal motion",
            "Vehicles start, stop and turn at once. Real ones take longer over each trip. To model "
            "that, set fleet.acceleration and fleet.turn_speed.",
            true};
  }
  std::vector<std::string> gaps;
  const auto add = [&](std::string_view deed, auto test) {
    const Subject who = vehicles_that(fleet, test);
    if (!who.words.empty()) gaps.push_back(fmt::format("{} {} at once.", who.words, deed));
  };
  add("reach their speed", [](const Fleet& each) { return !each.acceleration; });
  add("stop", [](const Fleet& each) { return !each.acceleration && !each.deceleration; });
  add("turn", [](const Fleet& each) { return !each.turn_speed; });
  if (gaps.empty()) {
    return {"limited motion",
            "Vehicles speed up and brake at steady rates. They stop at corners, and take time to "
            "turn on the spot."};
  }
  return {"partly ideal motion",
          fmt::format("Only some limits of motion are set. {}", fmt::join(gaps, " ")), true};
}

Assumption battery_assumption(const Scenario& scenario) {
  const Subject without =
      vehicles_that(scenario.fleet, [](const Fleet& each) { return !each.battery; });
  if (without.everyone) {
    return {"no batteries",
            "Vehicles never leave their work to charge. To model that, set fleet.battery.", true};
  }
  const auto chargers = std::ranges::count_if(scenario.site.layout.nodes, &Node::charger);
  std::string text = fmt::format(
      "Batteries drain and fill at steady rates, whatever the load or the charge. The site has {}, "
      "and the rule {} decides when to charge. A vehicle that runs flat is counted, and drives on.",
      count_of(chargers, "charger"), in_quotes(scenario.planner.charging.name));
  const auto is_spread = [](const Fleet& each) { return each.battery && each.battery->spread_to; };
  if (const Subject spread = vehicles_that(scenario.fleet, is_spread); !spread.words.empty()) {
    text += fmt::format(" {} have a spread of charges at the first release.", spread.words);
  }
  if (without.words.empty()) return {"batteries", text};
  return {"some batteries", fmt::format("{} {} never need to charge.", text, without.words), true};
}

Assumption handling_assumption(const Scenario& scenario) {
  const Subject instant = vehicles_that(scenario.fleet, [](const Fleet& each) {
    return each.load_time == Time() && each.unload_time == Time();
  });
  const bool stations_say = std::ranges::any_of(scenario.site.layout.nodes, [](const Node& node) {
    return node.load_time || node.unload_time;
  });
  if (!instant.words.empty() && !stations_say) {
    return {"instant handling",
            instant.words +
                " load and unload in no time. To change that, set fleet.load_time and "
                "fleet.unload_time.",
            true};
  }
  if (scenario.disturbances.handling == 0) {
    return {"fixed handling times", "A vehicle takes equally long to load or unload each time."};
  }
  return {"varying handling times",
          fmt::format("Load and unload times vary at random, with a standard deviation of {:g}% of "
                      "their means.",
                      100 * scenario.disturbances.handling)};
}

Assumption disturbance_assumption(const Disturbances& disturbances) {
  std::vector<std::string> sentences;
  std::vector<std::string> kinds;
  kinds.reserve(disturbances.random_stops.size());
  for (const Disturbances::RandomStops& kind : disturbances.random_stops) {
    kinds.push_back(fmt::format("{:g} times for about {:g} s", kind.per_hour, kind.mean));
  }
  if (!kinds.empty()) {
    sentences.push_back(fmt::format("In an hour of driving, a vehicle stops at random {}.",
                                    fmt::join(kinds, ", and ")));
  }
  std::vector<std::string> events;
  const auto add = [&](std::size_t count, std::string_view noun) {
    if (count > 0) events.push_back(count_of(count, noun));
  };
  add(disturbances.stops.size(), "stop");
  add(disturbances.closures.size(), "lane closure");
  add(disturbances.cancellations.size(), "cancellation");
  if (!events.empty()) {
    sentences.push_back(fmt::format("At set times: {}.", fmt::join(events, ", ")));
  }
  if (sentences.empty()) {
    return {"nothing goes wrong",
            "No vehicle stops unexpectedly, no lane closes and no demand is cancelled. To model "
            "those, set disturbances.",
            true};
  }
  return {"disturbances", fmt::format("{} Nothing else goes wrong.", fmt::join(sentences, " "))};
}

Assumption execution_assumption(const Scenario& scenario) {
  if (execution_of(scenario) == Execution::guarded) {
    return {"guarded execution",
            "Vehicles keep to the timetable's order: each waits until those planned before it have "
            "passed. That is safe however late any of them is."};
  }
  if (scenario.disturbances.can_make_late()) {
    return {"timed execution",
            "Vehicles follow the timetable without waiting for one that is late, and here they can "
            "be late. That is not safe: set planner.execution to guarded."};
  }
  return {"timed execution",
          "Every vehicle keeps to the timetable's times exactly. Real ones drift, and must then "
          "wait for each other. To model that wait, set planner.execution to guarded.",
          true};
}

Assumption load_assumption(const Fleet& fleet) {
  const std::string online = " The dispatcher learns of a demand only at its release.";
  if (std::ranges::all_of(fleet.all_classes(),
                          [](const Fleet& each) { return each.capacity == 1; }))
    return {"one load at a time", "A vehicle carries one load at a time." + online};
  return {"several loads",
          "A vehicle may unload its loads in any order, and handles one at a time." + online};
}

Assumption shape_assumption(const Fleet& fleet) {
  if (fleet.has_footprints()) {
    return {"true outlines",
            "A vehicle with a footprint keeps clear of the walls, and turns about the point that "
            "follows the lane. Room is kept for its load even while it is empty."};
  }
  return {"round vehicles",
          "A vehicle is a circle as wide as its buffer, and keeps to the lanes. With no footprint, "
          "nothing checks that it clears the walls and racks."};
}

}  // namespace

Json assumptions_data(const Scenario& scenario) {
  const std::vector<Assumption> assumptions{motion_assumption(scenario.fleet),
                                            battery_assumption(scenario),
                                            disturbance_assumption(scenario.disturbances),
                                            execution_assumption(scenario),
                                            handling_assumption(scenario),
                                            load_assumption(scenario.fleet),
                                            shape_assumption(scenario.fleet)};
  return column(assumptions, [](const Assumption& each) {
    return Json{{"brief", each.brief}, {"text", each.text}, {"optimistic", each.optimistic}};
  });
}

}  // namespace anchorsim::report
