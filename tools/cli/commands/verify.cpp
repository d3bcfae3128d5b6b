// `anchorsim verify`: checks a run's log, or anybody's timetable.
#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/scenario/check_timetable.hpp"
#include "anchorsim/framework/store/audit.hpp"
#include "anchorsim/models/error.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/report_file.hpp"
#include "cli/verdict_output.hpp"

namespace anchorsim::cli {
namespace {

/// What a scenario's vehicles are held to, in words.
std::string checks_of(const Scenario& scenario, bool cabins_travel = true) {
  std::string checks = "separation, lanes, directions, speeds, zones";
  const std::span<const Fleet> classes = scenario.fleet.all_classes();
  const auto has_rates = [](const Fleet& each) { return each.acceleration || each.deceleration; };
  if (std::ranges::any_of(classes, has_rates)) checks += ", acceleration";
  if (std::ranges::any_of(classes, &Fleet::has_motion_limits)) checks += ", turns";
  if (!scenario.fleet.classes.empty()) checks += ", classes";
  if (cabins_travel && scenario.site.layout.levels.size() > 1) checks += ", lifts";
  if (std::ranges::any_of(scenario.site.layout.nodes, &Node::no_wait)) checks += ", waits";
  if (!scenario.disturbances.closures.empty()) checks += ", closures";
  return checks;
}

std::vector<std::string> zone_names(const Scenario& scenario) {
  std::vector<std::string> names;
  names.reserve(scenario.site.layout.zones.size());
  for (const Zone& zone : scenario.site.layout.zones) names.push_back(zone.name);
  return names;
}

class VerifyCommand final : public Command {
 public:
  void declare(Syntax& syntax) override {
    syntax.name = "verify";
    syntax.summary = "Check a run, or anybody's timetable, for collisions and broken rules";
    syntax.examples =
        "anchorsim verify run.db\n"
        "anchorsim verify timetable.csv --buffer 1.2 --near-miss 1.5\n"
        "anchorsim verify run.db --slack\n"
        "anchorsim verify timetable.xlsx --scenario site.yaml\n"
        "anchorsim verify paths.txt --buffer 0.707";
    syntax.argument("FILE", file_,
                    "A run database, a table of waypoints, or a MAPF solver's paths");
    syntax.option("--scenario", "FILE", check_.scenario,
                  "Check a timetable against this scenario's lanes, limits and zones too");
    syntax.settings(check_.settings);
    syntax.option("--buffer", "M", check_.buffer,
                  "The least distance between centres (default: the run's or the scenario's)");
    syntax.option("--speed", "M/S", check_.speed,
                  "A timetable's top speed (default: the scenario's, or none)");
    syntax.option("--near-miss", "M", near_miss_, "List approaches nearer than this too");
    syntax.flag("--slack", check_.verify.slack,
                "Say how late any one vehicle may run, and whom it would then meet");
    syntax.option("--tolerance", "M", tolerance_,
                  "How far rounding may have put a position out (default: 0.000001)");
    syntax.option("--date-format", "FORMAT", check_.table.date_format,
                  "The order of day and month in a table's dates, as DD/MM/YYYY");
    syntax.option("--time-format", "FORMAT", check_.table.time_format,
                  "What a number in a column of times is: seconds, day_numbers, YYYYMMDD, HHMM, "
                  "HHMMSS or HH.MM");
    syntax.option("--decimal", "MARK", check_.table.decimal, "A table's decimal mark: . or ,");
    syntax.option("--sheet", "NAME", check_.table.sheet, "The sheet of a workbook to read");
    report_.declare(syntax);
    syntax.json(json_);
    syntax.force(force_);
  }

  Exit execute() override {
    for (const auto& [flag, value] :
         {std::pair("--buffer", check_.buffer), std::pair("--speed", check_.speed),
          std::pair("--near-miss", near_miss_)}) {
      if (value && *value <= 0) throw InputError(fmt::format("{} must be above 0", flag));
    }
    if (tolerance_ && *tolerance_ < 0) throw InputError("--tolerance must not be negative");
    check_.verify.near_miss = near_miss_.value_or(0);
    check_.verify.tolerance = tolerance_.value_or(check_.verify.tolerance);
    report_.reserve(force_, {file_, check_.scenario});
    require_no_input(check_.scenario, check_.settings, report_.path());
    // A database whose header is damaged should be told so, and not that it is a poor table.
    const bool database = database_kind(file_) != DatabaseKind::none || file_.extension() == ".db";
    return database ? verify_run() : verify_timetable();
  }

 private:
  Exit verify_run() const {
    RunReader run(file_);
    if (!check_.scenario.empty() || !check_.settings.empty() || check_.speed) {
      fail_at(file_.string(), 0, "holds its own scenario; leave out --scenario, --set and --speed");
    }
    const Scenario& scenario = run.scenario();
    CheckedFile checked{.levels = scenario.site.layout.levels,
                        .origin = scenario.origin,
                        .checks = checks_of(scenario, run.cabins_travel()) + ", demands" +
                                  (scenario.fleet.has_batteries() ? ", batteries" : ""),
                        .zones = zone_names(scenario)};
    for (std::size_t i = 0; i < scenario.fleet.count; ++i) {
      checked.vehicles.push_back(name_of(id_at<VehicleId>(i)));
      checked.buffers.push_back(
          check_.buffer.value_or(scenario.fleet.of(id_at<VehicleId>(i)).buffer));
    }
    const Audit result = audit(run, {.metrics = {.timelines = report_.wanted()},
                                     .verify = check_.verify,
                                     .buffer = check_.buffer});
    const Exit exit = conclude(result.verdict, checked);
    print_warnings(warnings_of(result.metrics));
    if (report_.wanted()) report_.write(run_report(run, result, check_.buffer));
    return exit;
  }

  Exit verify_timetable() const {
    if (check_.scenario.empty() && !check_.settings.empty()) {
      throw InputError("--set changes a scenario; add --scenario");
    }
    const CheckedTimetable result = check_timetable(file_, check_);
    if (result.scenario) print_warnings(result.scenario->warnings);
    print_warnings(result.file.notes);
    std::string checks = check_.speed ? "separation, speed" : "separation";
    if (result.scenario) checks = checks_of(*result.scenario);
    const auto zones = result.scenario ? zone_names(*result.scenario) : std::vector<std::string>();
    const Tracks& tracks = result.file.tracks;
    const Exit exit = conclude(result.verdict, {tracks.vehicles, tracks.levels, result.file.origin,
                                                result.buffers, checks, zones});
    if (report_.wanted()) report_.write(timetable_report(file_.string(), result));
    return exit;
  }

  Exit conclude(const Verdict& verdict, const CheckedFile& checked) const {
    const double buffer = std::ranges::min(checked.buffers);
    if (near_miss_ && *near_miss_ <= buffer) {
      throw InputError(fmt::format("--near-miss must be above the buffer of {} m", buffer));
    }
    if (check_.verify.tolerance >= buffer && tolerance_) {
      throw InputError(fmt::format("--tolerance must be below the buffer of {} m", buffer));
    }
    const bool slack = check_.verify.slack;
    json_ ? print_verdict_json(verdict, checked, slack)
          : print_verdict(verdict, checked, near_miss_, slack);
    return verdict.ok() ? Exit::done : Exit::fault;
  }

  std::filesystem::path file_;
  TimetableCheck check_;
  std::optional<double> near_miss_;
  std::optional<double> tolerance_;
  ReportFile report_;
  bool json_ = false;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> verify_command() { return std::make_unique<VerifyCommand>(); }

}  // namespace anchorsim::cli
