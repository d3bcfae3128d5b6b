// `anchorsim init`: writes a scenario to start from, or the JSON Schema of scenarios.
#include "anchorsim/framework/api/init.hpp"

#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

class InitCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "init";
    syntax.summary = "Write a commented scenario to start from";
    syntax.examples =
        "anchorsim init\n"
        "anchorsim init plant.xml --buffer 1.5 -o plant.yaml\n"
        "anchorsim init office.building.yaml --fleet tinyRobot_config.yaml\n"
        "anchorsim init --schema";
    syntax
        .argument("LAYOUT", request_.layout,
                  "Your layout, in any format (default: a generated warehouse)")
        .required = false;
    syntax.option("-o,--output", "FILE", request_.output,
                  "The file to write (default: scenario.yaml)");
    syntax.option("--fleet", "CONFIG", request_.fleets,
                  "An Open-RMF fleet configuration or a VDA 5050 factsheet; may repeat");
    syntax.option("--buffer", "M", request_.buffer,
                  "The least distance between vehicles' centres (default: by the files, else 1)");
    syntax.flag("--schema", request_.schema,
                "Write the JSON Schema for editors instead (default: scenario.schema.json)");
    syntax.force(request_.force);
  }

  Exit execute() override {
    Terminal terminal;
    const std::filesystem::path written = api::init(request_, terminal).written;
    const std::string name = one_line(written.string());
    const std::string next = request_.schema ? "For an editor to use it, begin a scenario with:\n  "
                                               "# yaml-language-server: $schema=" +
                                                   name
                                             : "Next: anchorsim run " + name;
    print_about_output(written, fmt::format("Wrote {}. {}", name, next));
    return Exit::done;
  }

 private:
  api::InitRequest request_;
};

}  // namespace

std::unique_ptr<Command> init_command() { return std::make_unique<InitCommand>(); }

}  // namespace anchorsim::cli
