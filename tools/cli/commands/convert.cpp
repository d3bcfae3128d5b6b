// `anchorsim convert`: writes any layout in our own format.
#include <fmt/core.h>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/layouts/own_format.hpp"
#include "anchorsim/framework/scenario/document.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/layout_section.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/json.hpp"

namespace anchorsim::cli {
namespace {

class ConvertCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "convert";
    syntax.summary = "Write a layout of any format as nodes and edges, ready to edit";
    syntax.examples =
        "anchorsim convert plant.xml -o site.yaml\n"
        "anchorsim convert hotel.building.yaml --graph 2 --lift-time 15 -o hotel.yaml";
    syntax.argument("LAYOUT", input_, "A layout file of any format, or a scenario");
    syntax.option("-o,--output", "OUT.yaml", output_, "The layout file to write").required = true;
    syntax.option("--cell", "M", cell_, "The side of a grid map's cell (default: 1)");
    syntax.option(
        "--graph", "NAME", graph_,
        "Open-RMF graph, LIF vehicle type or openTCS routing group (default: the largest)");
    syntax.option("--lift-time", "S", lift_seconds_,
                  "A lift's ride from one level to the next (default: 10)");
    syntax.json(json_);
    syntax.force(force_);
  }

  Exit execute() override {
    require_no_input(input_, {}, output_);
    FlagSettings flags;
    flags.add("--cell", "layout.cell", cell_);
    flags.add("--graph", "layout.graph", graph_);
    flags.add("--lift-time", "layout.lift_time", lift_seconds_);
    const LayoutOptions options = read_layout_options(
        with_settings(Yaml::parse_argument("{}", ""), flags.settings, flags.origins)["layout"]);
    // A pipe can be read only once, so it is taken for a layout.
    const bool is_scenario = std::filesystem::is_regular_file(input_) && is_scenario_file(input_);
    ImportedLayout source =
        is_scenario ? scenario_layout(flags) : read_layout_file(input_, options);
    if (!source.starts.empty()) {
      source.notes.push_back(
          fmt::format("start cells become anchors; set fleet.count to {}", source.starts.size()));
    }
    write_file(output_, layout_as_yaml(source), force_);
    print_warnings(source.notes);
    print_result(source);
    return Exit::done;
  }

 private:
  /// Generated and edited as the scenario says.
  ImportedLayout scenario_layout(const FlagSettings& flags) const {
    ScenarioLoader loader(input_);
    for (const auto& [key, flag] : flags.origins) loader.set_origin(key, flag);
    Scenario scenario = loader.draft({flags.settings}).scenario;
    const Yaml section = loader.document()["layout"];
    if (section["anchors"].is_list() || section["stations"]) {
      scenario.warnings.emplace_back("the lists of anchors and stations stay in the scenario");
    }
    return {std::move(scenario.site.layout), "a scenario", std::move(scenario.warnings)};
  }

  void print_result(const ImportedLayout& source) const {
    const Layout& layout = source.layout;
    if (json_) {
      return print_json(Json::object({{"nodes", layout.nodes.size()},
                                      {"arcs", layout.arcs.size()},
                                      {"levels", layout.levels.size()},
                                      {"zones", layout.zones.size()},
                                      {"notes", source.notes}}));
    }
    // The layout itself may be going to standard output.
    if (!std::filesystem::is_regular_file(std::filesystem::symlink_status(output_))) return;
    fmt::print("Wrote {} from {}: {} nodes, {} arcs.\n", one_line(output_.string()), source.format,
               layout.nodes.size(), layout.arcs.size());
  }

  std::filesystem::path input_;
  std::filesystem::path output_;
  std::optional<double> cell_;
  std::string graph_;
  std::optional<double> lift_seconds_;
  bool json_ = false;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace anchorsim::cli
