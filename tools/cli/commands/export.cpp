// `anchorsim export`: writes what a database holds as a table.
#include <fmt/core.h>

#include "anchorsim/framework/io/output_file.hpp"
#include "anchorsim/framework/io/text.hpp"
#include "anchorsim/framework/store/export.hpp"
#include "anchorsim/models/error.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/json.hpp"

namespace anchorsim::cli {
namespace {

class ExportCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "export";
    syntax.summary = "Write a run's timetable as a table for a spreadsheet";
    syntax.examples = "anchorsim export run.db --timetable timetable.csv";
    syntax.argument("FILE.db", input_, "A run database");
    syntax.option("--timetable", "OUT.csv", timetable_,
                  "Each waypoint of a run, as verify reads it");
    syntax.json(json_);
    syntax.force(force_);
  }

  Exit execute() override {
    if (timetable_.empty()) throw InputError("say what to export, as --timetable OUT.csv");
    RunReader run(input_);
    if (!run.intact()) print_warning(input_.string() + " was changed after its run wrote it");
    write(timetable_, timetable_csv(run));
    if (json_) print_json(Json::object({{"written", written_}}));
    return Exit::done;
  }

 private:
  void write(const std::filesystem::path& output, std::string_view table) {
    std::error_code ignored;
    if (std::filesystem::equivalent(input_, output, ignored)) {
      fail_at(output.string(), 0, "is the database being exported; write to another file");
    }
    write_file(output, table, force_);
    written_.push_back(output.string());
    // The table itself may be going to standard output.
    if (json_ || !is_regular_file(std::filesystem::symlink_status(output))) return;
    fmt::print("Wrote {}\n", one_line(output.string()));
  }

  std::filesystem::path input_;
  std::filesystem::path timetable_;
  std::vector<std::string> written_;
  bool json_ = false;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace anchorsim::cli
