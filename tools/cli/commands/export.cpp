// `anchorsim export`: writes what a database holds as a table.
#include "anchorsim/framework/api/export.hpp"

#include "cli/commands.hpp"
#include "cli/terminal.hpp"

namespace anchorsim::cli {
namespace {

void print_written(const api::ExportResult& result) {
  for (const std::filesystem::path& file : result.written) {
    print_about_output(file, "Wrote " + one_line(file.string()));
  }
}

class ExportCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "export";
    syntax.summary = "Write a run's log, or a study's results, as tables for a spreadsheet";
    syntax.examples =
        "anchorsim export run.db --timetable timetable.csv --stands stands.csv\n"
        "anchorsim export study.db --runs runs.csv --summary summary.csv";
    syntax.argument("FILE.db", request_.input, "A run or a study");
    syntax.option("--timetable", "OUT.csv", request_.tables["timetable"],
                  "Each waypoint of a run, as verify reads it");
    syntax.option("--demands", "OUT.csv", request_.tables["demands"],
                  "Each demand, with its vehicle and its times");
    syntax.option("--delays", "OUT.csv", request_.tables["delays"],
                  "Each demand's service time, by cause");
    syntax.option("--holds", "OUT.csv", request_.tables["holds"],
                  "Each time that a vehicle was held, and by what");
    syntax.option("--stations", "OUT.csv", request_.tables["stations"],
                  "Each station's use and queue");
    syntax.option("--machines", "OUT.csv", request_.tables["machines"],
                  "Each machine's parts, and how its time was spent");
    syntax.option("--jobs", "OUT.csv", request_.tables["jobs"], "When each job began and ended");
    syntax.option("--rounds", "OUT.csv", request_.tables["rounds"],
                  "Each round of a tour, and how full it was");
    syntax.option("--stands", "OUT.csv", request_.tables["stands"],
                  "Each time that a vehicle stood, and why");
    syntax.option("--headings", "OUT.csv", request_.tables["headings"],
                  "Which way each vehicle faced");
    syntax.option("--vehicles", "OUT.csv", request_.tables["vehicles"],
                  "Each vehicle's class and buffer");
    syntax.option("--charges", "OUT.csv", request_.tables["charges"], "How full each battery was");
    syntax.option("--runs", "OUT.csv", request_.tables["runs"],
                  "Each run of a study, with its settings and metrics");
    syntax.option("--summary", "OUT.csv", request_.tables["summary"],
                  "Each variant of a study, with its intervals");
    syntax.json(json_);
    syntax.force(request_.force);
  }

  Exit execute() override {
    Terminal terminal;
    const api::ExportResult result = api::export_tables(request_, terminal);
    json_ ? print_json(api::to_json(result)) : print_written(result);
    return Exit::done;
  }

 private:
  api::ExportRequest request_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace anchorsim::cli
