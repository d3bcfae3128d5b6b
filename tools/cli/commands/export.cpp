// `anchorsim export`: writes what a database holds as a table.
#include <fmt/core.h>

#include <map>
#include <set>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"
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
    syntax.summary = "Write a run's log, or a study's results, as tables for a spreadsheet";
    syntax.examples =
        "anchorsim export run.db --timetable timetable.csv --stands stands.csv\n"
        "anchorsim export study.db --runs runs.csv --summary summary.csv";
    syntax.argument("FILE.db", input_, "A run or a study");
    syntax.option("--timetable", "OUT.csv", timetable_,
                  "Each waypoint of a run, as verify reads it");
    syntax.option("--stands", "OUT.csv", views_["stands"],
                  "Each time that a vehicle stood, and why");
    syntax.option("--headings", "OUT.csv", views_["headings"], "Which way each vehicle faced");
    syntax.option("--vehicles", "OUT.csv", views_["vehicles"], "Each vehicle's class and buffer");
    syntax.option("--charges", "OUT.csv", views_["charges"], "How full each battery was");
    syntax.option("--runs", "OUT.csv", runs_, "Each run of a study, with its settings and metrics");
    syntax.option("--summary", "OUT.csv", summary_, "Each variant of a study, with its intervals");
    syntax.json(json_);
    syntax.force(force_);
  }

  Exit execute() override {
    std::erase_if(views_, [](const auto& view) { return view.second.empty(); });
    const bool of_run = !timetable_.empty() || !views_.empty();
    if (of_run != (runs_.empty() && summary_.empty())) {
      throw InputError(
          "say what to export: a run's --timetable, --stands, --headings, --vehicles or --charges, "
          "or a "
          "study's --runs or --summary");
    }
    require_separate_outputs();
    of_run ? export_run() : export_study();
    if (json_) print_json(Json::object({{"written", written_}}));
    return Exit::done;
  }

 private:
  void require_separate_outputs() const {
    std::vector outputs{timetable_, runs_, summary_};
    for (const auto& [name, output] : views_) outputs.push_back(output);
    std::set<std::filesystem::path> seen;
    for (const std::filesystem::path& output : outputs) {
      if (output.empty() || seen.insert(absolute(output).lexically_normal()).second) continue;
      fail_at(output.string(), 0, "is named for two tables; give each a file of its own");
    }
  }

  void export_run() {
    RunReader run(input_);
    if (!run.intact()) print_warning(input_.string() + " was changed after its run wrote it");
    if (!timetable_.empty()) write(timetable_, timetable_csv(run));
    for (const RunView& view : derived_run_views()) {
      if (views_.contains(view.name)) write(views_[view.name], view_csv(run, view));
    }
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
  std::map<std::string, std::filesystem::path> views_;  ///< The file for each, by name.
  std::filesystem::path runs_;
  std::filesystem::path summary_;
  std::vector<std::string> written_;
  bool json_ = false;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace anchorsim::cli
