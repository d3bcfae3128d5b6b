#include "anchorsim/framework/api/convert.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/api/json.hpp"
#include "anchorsim/framework/api/outputs.hpp"
#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/layouts/own_format.hpp"
#include "anchorsim/framework/scenario/document.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/layout_section.hpp"

namespace anchorsim::api {
namespace {

/// Generated and edited as the scenario says.
ImportedLayout layout_of_scenario(const std::filesystem::path& file, const Overrides& overrides) {
  ScenarioLoader loader(file);
  for (const auto& [key, option] : overrides.origins) loader.set_origin(key, option);
  Scenario scenario = loader.draft({overrides.settings}).scenario;
  const Yaml section = loader.document()["layout"];
  if (section["anchors"].is_list() || section["stations"]) {
    scenario.warnings.emplace_back("the lists of anchors and stations stay in the scenario");
  }
  return {std::move(scenario.site.layout), "a scenario", std::move(scenario.warnings)};
}

}  // namespace

ConvertResult convert(const ConvertRequest& request, Observer& observer) {
  const std::filesystem::path& input = request.input;
  require_no_input(input, {}, request.output);
  Overrides overrides;
  overrides.add("cell", "layout.cell", request.cell);
  overrides.add("graph", "layout.graph", request.graph);
  overrides.add("lift_time", "layout.lift_time", request.lift_time);
  const Yaml document =
      with_settings(Yaml::parse_argument("{}", ""), overrides.settings, overrides.origins);
  const LayoutOptions options = read_layout_options(document["layout"]);

  // A pipe can be read only once, so it is taken for a layout.
  const bool is_scenario = is_regular_file(input) && is_scenario_file(input);
  ImportedLayout source =
      is_scenario ? layout_of_scenario(input, overrides) : read_layout_file(input, options);
  if (!source.starts.empty()) {
    source.notes.push_back(
        fmt::format("start cells become anchors; set fleet.count to {}", source.starts.size()));
  }
  write_file(request.output, layout_as_yaml(source), request.force);
  observer.warn_of_each(source.notes);
  return {std::move(source)};
}

std::string to_json(const ConvertResult& result) {
  const Layout& layout = result.source.layout;
  return json_text({{"nodes", layout.nodes.size()},
                    {"arcs", layout.arcs.size()},
                    {"levels", layout.levels.size()},
                    {"zones", layout.zones.size()},
                    {"notes", messages_json(result.source.notes)}});
}

}  // namespace anchorsim::api
