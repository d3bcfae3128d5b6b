// `anchorsim convert`: writes any layout in our own format.
#include "anchorsim/framework/api/convert.hpp"

#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

void print_conversion(const ImportedLayout& source, const std::filesystem::path& output) {
  print_about_output(
      output, fmt::format("Wrote {} from {}: {} nodes, {} arcs.", one_line(output.string()),
                          source.format, source.layout.nodes.size(), source.layout.arcs.size()));
}

class ConvertCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "convert";
    syntax.summary = "Write a layout of any format as nodes and edges, ready to edit";
    syntax.examples =
        "anchorsim convert plant.xml -o site.yaml\n"
        "anchorsim convert hotel.building.yaml --graph 2 --lift-time 15 -o hotel.yaml";
    syntax.argument("LAYOUT", request_.input, "A layout file of any format, or a scenario");
    syntax.option("-o,--output", "OUT.yaml", request_.output, "The layout file to write").required =
        true;
    syntax.option("--cell", "M", request_.cell, "The side of a grid map's cell (default: 1)");
    syntax.option(
        "--graph", "NAME", request_.graph,
        "Open-RMF graph, LIF vehicle type or openTCS routing group (default: the largest)");
    syntax.option("--lift-time", "S", request_.lift_time,
                  "A lift's ride from one level to the next (default: 10)");
    syntax.json(json_);
    syntax.force(request_.force);
  }

  Exit execute() override {
    Terminal terminal;
    const api::ConvertResult result = api::convert(request_, terminal);
    json_ ? print_json(api::to_json(result)) : print_conversion(result.source, request_.output);
    return Exit::done;
  }

 private:
  api::ConvertRequest request_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace anchorsim::cli
