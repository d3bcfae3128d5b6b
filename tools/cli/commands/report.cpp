// `anchorsim report`: writes the HTML report of a stored run or study.
#include "anchorsim/framework/api/report.hpp"

#include "cli/commands.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

class ReportCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "report";
    syntax.summary = "Write the HTML report of a run, with its replay, or of a study";
    syntax.examples =
        "anchorsim report run.db -o run.html\n"
        "anchorsim report study.db -o study.html";
    syntax.argument("FILE.db", request_.input, "A run database or a study database");
    syntax.option("-o,--output", "OUT.html", request_.output, "Write an HTML report to this file")
        .required = true;
    syntax.option("--warmup", "SECONDS", request_.warmup, "Leave a run's start out of the metrics");
    syntax.force(request_.force);
  }

  Exit execute() override {
    Terminal terminal;
    api::report(request_, terminal);
    return Exit::done;
  }

 private:
  api::ReportRequest request_;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace anchorsim::cli
