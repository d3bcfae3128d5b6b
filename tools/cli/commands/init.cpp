// `anchorsim init`: writes a scenario to start from, or the JSON Schema of scenarios.
#include <fmt/core.h>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/scenario/starter.hpp"
#include "anchorsim/models/error.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"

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
        .argument("LAYOUT", layout_, "Your layout, in any format (default: a generated warehouse)")
        .required = false;
    syntax.option("-o,--output", "FILE", output_, "The file to write (default: scenario.yaml)");
    syntax.option("--fleet", "CONFIG", fleets_, "An Open-RMF fleet configuration; may repeat");
    syntax.option("--buffer", "M", buffer_,
                  "The least distance between vehicles' centres (default: by the files, else 1)");
    syntax.flag("--schema", schema_,
                "Write the JSON Schema for editors instead (default: scenario.schema.json)");
    syntax.force(force_);
  }

  Exit execute() override {
    if (output_.empty()) output_ = schema_ ? "scenario.schema.json" : "scenario.yaml";
    check_arguments();
    if (schema_) {
      write_file(output_, scenario_schema(), force_);
      say(
          fmt::format("Wrote {0}. For an editor to use it, begin a scenario with:\n"
                      "  # yaml-language-server: $schema={0}\n",
                      one_line(output_.string())));
      return Exit::done;
    }
    const Starter starter = starter_scenario({.layout = layout_,
                                              .folder = output_.parent_path(),
                                              .fleets = {fleets_.begin(), fleets_.end()},
                                              .buffer = buffer_,
                                              .rules = [] { return load_rules({}).make({}); }});
    write_file(output_, starter.text, force_);
    print_warnings(starter.warnings);
    say(fmt::format("Wrote {0}. Next: anchorsim run {0}\n", one_line(output_.string())));
    return Exit::done;
  }

 private:
  void check_arguments() const {
    if (schema_ && (!layout_.empty() || buffer_ || !fleets_.empty()))
      throw InputError("--schema takes no layout, no --fleet and no --buffer");
    if (buffer_ && (*buffer_ <= 0 || *buffer_ > 1000))
      throw InputError("--buffer must be above 0 and at most 1000");
    if (fleets_.size() > Fleet::max_classes)
      throw InputError(fmt::format("--fleet may be given at most {} times", Fleet::max_classes));
    std::error_code ignored;
    for (const std::string& fleet : fleets_) {
      if (fleet.empty()) throw InputError("--fleet needs the name of a file");
      if (!std::filesystem::equivalent(fleet, output_, ignored)) continue;
      fail_at(output_.string(), 0, "is a fleet configuration; write the scenario to another file");
    }
    if (layout_.empty()) return;
    if (!std::filesystem::exists(layout_, ignored)) {
      fail_at(layout_.string(), 0, "no such layout file; to name the scenario to write, use -o");
    }
    if (std::filesystem::equivalent(layout_, output_, ignored)) {
      fail_at(output_.string(), 0, "is the layout itself; write the scenario to another file");
    }
  }

  /// Silent if the file itself may have gone to standard output.
  void say(const std::string& text) const {
    if (std::filesystem::is_regular_file(std::filesystem::symlink_status(output_)))
      fmt::print("{}", text);
  }

  std::filesystem::path layout_;
  std::filesystem::path output_;
  std::vector<std::string> fleets_;
  std::optional<double> buffer_;
  bool schema_ = false;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> init_command() { return std::make_unique<InitCommand>(); }

}  // namespace anchorsim::cli
