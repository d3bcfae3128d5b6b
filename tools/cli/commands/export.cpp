// `anchorsim export`: writes what a database holds as a table.
#include <fmt/core.h>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/store/export.hpp"
#include "anchorsim/framework/study/study_csv.hpp"
#include "anchorsim/models/error.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/json.hpp"

namespace anchorsim::cli {
namespace {

class ExportCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "export";
    syntax.summary = "Write a run's timetable, or a study's results, as a table for a spreadsheet";
    syntax.examples =
        "anchorsim export run.db --timetable timetable.csv\n"
        "anchorsim export study.db --runs runs.csv --summary summary.csv";
    syntax.argument("FILE.db", input_, "A run or a study");
    syntax.option("--timetable", "OUT.csv", timetable_,
                  "Each waypoint of a run, as verify reads it");
    syntax.option("--runs", "OUT.csv", runs_, "Each run of a study, with its settings and metrics");
    syntax.option("--summary", "OUT.csv", summary_, "Each variant of a study, with its intervals");
    syntax.json(json_);
    syntax.force(force_);
  }

  Exit execute() override {
    if (timetable_.empty() == (runs_.empty() && summary_.empty())) {
      throw InputError("say what to export: a run's --timetable, or a study's --runs or --summary");
    }
    timetable_.empty() ? export_study() : export_run();
    if (json_) print_json(Json::object({{"written", written_}}));
    return Exit::done;
  }

 private:
  void export_run() {
    RunReader run(input_);
    if (!run.intact()) print_warning(input_.string() + " was changed after its run wrote it");
    write(timetable_, timetable_csv(run));
  }

  void export_study() {
    const Study study = load_study(input_);
    if (!runs_.empty()) write(runs_, runs_csv(study));
    if (!summary_.empty()) write(summary_, summary_csv(study));
  }

  void write(const std::filesystem::path& output, std::string_view table) {
    require_distinct(input_, output);
    write_file(output, table, force_);
    written_.push_back(output.string());
    // The table itself may be going to standard output.
    if (json_ || !is_regular_file(std::filesystem::symlink_status(output))) return;
    fmt::print("Wrote {}\n", one_line(output.string()));
  }

  std::filesystem::path input_;
  std::filesystem::path timetable_;
  std::filesystem::path runs_;
  std::filesystem::path summary_;
  std::vector<std::string> written_;
  bool json_ = false;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace anchorsim::cli
