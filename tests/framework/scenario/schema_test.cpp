// Walks the JSON Schema, and provokes the loader at each of its keys, words and limits. The
// loader's messages list all the keys and words that it knows, so the two must agree in both
// directions.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "anchorsim/framework/scenario/starter.hpp"
#include "support/catch.hpp"
#include "support/scenario_text.hpp"

namespace anchorsim::test {
namespace {

/// For the parts that the scenario lacks, a sound value to start from.
const std::map<std::string, std::string> sound_values{
    {"layout.grid", "{size: 3}"},
    {"layout.zones", "[{name: Z, edges: [{from: A, to: B}]}]"},
    {"layout.lifts", "[{name: L, nodes: [A, B]}]"},
    {"layout.edits", "[{}]"},
    {"layout.edits.0.add_node", "{id: D, x: 4, y: 9}"},
    {"layout.edits.0.add_lane", "{from: A, to: C}"},
    {"layout.edits.0.limit_speed", "{from: A, to: B, max_speed: 1}"},
    {"layout.edges.0.via", "[[1, 1]]"},
    {"layout.edits.0.add_lane.via", "[[1, 1]]"},
    {"layout.edits.0.limit_classes", "{from: A, to: B, only: [fork]}"},
    {"layout.edits.0.set_node", "{at: A}"},
    {"layout.walls", "[{points: [[0, 0], [1, 1]]}]"},
    {"layout.image", "{file: plan.png, origin: [0, 0], width: 9}"},
    {"fleet.start", "[{from: A, to: B, at: 0.5}, P2]"},
    {"fleet.battery", "{capacity: 1, driving: 1, charging: 1}"},
    {"fleet.tour", "{stops: [A, B], every: 60}"},
    {"fleet.classes.0.tour", "{stops: [A, B], every: 60}"},
    {"fleet.classes", "[{name: fork}]"},
    {"fleet.classes.0.start", "[{from: A, to: B, at: 0.5}, P2]"},
    {"fleet.classes.0.battery", "{capacity: 1, driving: 1, charging: 1}"},
    {"demands.generate", "{count: 1, per_hour: 60, profile: [1]}"},
    {"demands.generate.flows", "[{from: A, to: B, per_hour: 60}]"},
    {"demands.columns", "{}"},
    {"disturbances.stops", "[{per_hour: 1, mean: 1}]"},
    {"disturbances.events", "[{at: 1, close_lane: {from: A, to: B}, for: 1}]"},
    {"planner.links", "adjacency"}};

class SchemaWalk {
 public:
  std::size_t provoked = 0;

  void walk(const Yaml& schema, const std::string& path, std::vector<std::string> settings) {
    if (path == "study") return;  // Its reader is the study's.
    if (const Yaml reference = schema["$ref"]) {
      Yaml target = root;
      for (const std::string_view key : split(reference.text(), "#/")) target = target[key];
      return walk(target, path, settings);
    }
    INFO(path);
    for (const Yaml& choice : schema["anyOf"].items()) walk(choice, path, settings);
    if (path == "demands.columns") settings.emplace_back("demands.file=o.csv");
    if (const std::size_t at = path.find("footprint"); at != std::string::npos) {
      const std::string outline = path.substr(0, path.find('.', at));
      const char* sound = path.ends_with("radius") ? "={radius: 1}"
                          : path.find(".points") != std::string::npos
                              ? "={points: [[0, 0], [1, 0], [0, 1]]}"
                              : "={length: 1, width: 1}";
      settings.push_back(path.substr(0, at) + "footprint={radius: 1}");
      settings.push_back(outline + sound);
    }
    if (path.ends_with("flows.0.every"))
      settings.emplace_back("demands.generate.flows.0.per_hour=null");
    if (path.ends_with("in_progress"))
      settings.emplace_back("demands.generate.flows=[{route: [A, B]}]");
    if (sound_values.contains(path)) settings.push_back(path + "=" + sound_values.at(path));
    if (path == "layout.image" && schema["items"]) {
      settings.back() = path + "=[" + sound_values.at(path) + "]";
    }
    const std::string prefix = path.empty() ? "" : path + ".";

    check_range(schema, path, settings);
    if (schema["enum"]) {
      std::vector<std::string> words;
      for (const Yaml& word : schema["enum"].items()) words.push_back(word.text());
      const std::string listed = fmt::format("one of {}", fmt::join(words, ", "));
      CHECK_THAT(refusal(settings, path + "=?"),
                 ContainsSubstring(listed + ", not ") || ContainsSubstring(listed + ", or "));
    }
    if (schema["items"]["properties"] || schema["items"]["anyOf"] || schema["items"]["$ref"] ||
        schema["items"]["minimum"]) {
      walk(schema["items"], prefix + "0", settings);
    }
    if (!schema["additionalProperties"].is_scalar()) return;
    std::vector<std::string> keys;
    for (const Yaml& property : schema["properties"].entries()) {
      keys.push_back(property.key());
      walk(property, prefix + property.key(), settings);
    }
    const std::string message = refusal(settings, prefix + "qqqqqqqqqqqq=1");
    INFO(message);
    CHECK(message.ends_with(fmt::format("the keys are {}", fmt::join(keys, ", "))));
  }

  const Yaml root = Yaml::parse(scenario_schema(), "schema");

 private:
  std::string refusal(std::vector<std::string> settings, const std::string& last) {
    ++provoked;
    settings.push_back(last);
    return refusal_of_text(line_scenario, settings,
                           {{"o.csv", "from,to"}, {"plan.png", png_of(4, 3)}});
  }

  /// A value just out of range must be refused for that reason, by a message that gives the limit.
  void check_range(const Yaml& schema, const std::string& path,
                   const std::vector<std::string>& settings) {
    for (const auto& [key, step] :
         std::map<std::string, double>{{"minimum", -1}, {"exclusiveMinimum", 0}, {"maximum", 1}}) {
      if (!schema[key]) continue;
      const double limit = schema[key].number();
      const std::string message = refusal(settings, fmt::format("{}={}", path, limit + step));
      INFO(message);
      const std::vector<std::string_view> words = split(message, " ,;");
      const bool in_kilometres =
          std::find(words.begin(), words.end(), "km") != words.end() && limit != 0;
      const std::string stated = fmt::format("{}", in_kilometres ? std::abs(limit) / 1000 : limit);
      CHECK(std::find(words.begin(), words.end(), stated) != words.end());
    }
  }
};

}  // namespace

TEST_CASE("the JSON Schema has exactly the keys, words and limits that the loader has") {
  SchemaWalk walk;
  walk.walk(walk.root, "", {});
  CHECK(walk.provoked > 100);
}

}  // namespace anchorsim::test
