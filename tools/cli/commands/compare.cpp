// `anchorsim compare`: two runs, two studies, or the variants of one study, side by side.
#include "anchorsim/framework/api/compare.hpp"

#include "cli/commands.hpp"
#include "cli/study_summary.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

class CompareCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "compare";
    syntax.summary = "Set two runs or studies side by side, with paired differences";
    syntax.examples =
        "anchorsim compare before.db after.db\n"
        "anchorsim compare study.db --by layout.file";
    syntax.argument("A.db", request_.a, "A run or a study");
    syntax.argument("B.db", request_.b, "Another; without it, the variants of study A are compared")
        .required = false;
    syntax.option("--by", "KEY", request_.by,
                  "Within one study, the key to compare along; default the first");
    syntax.json(json_);
  }

  Exit execute() override {
    Terminal terminal;
    const api::CompareResult result = api::compare(request_, terminal);
    json_ ? print_json(api::to_json(result)) : print_comparisons(result);
    return Exit::done;
  }

 private:
  api::CompareRequest request_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace anchorsim::cli
