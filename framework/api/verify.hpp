// The command `verify`: checks a run's log, or anybody's timetable.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/api/lateness.hpp"
#include "anchorsim/framework/api/outputs.hpp"
#include "anchorsim/framework/scenario/check_timetable.hpp"
#include "anchorsim/framework/store/audit.hpp"

namespace anchorsim::api {

struct VerifyRequest {
  std::filesystem::path file;      ///< A run database, a table of waypoints, or a solver's paths.
  std::filesystem::path scenario;  ///< For a timetable: the lanes, limits and zones to hold it to.
  std::vector<std::string> settings;  ///< Overrides of that scenario.
  std::optional<double> buffer;
  std::optional<double> speed;
  std::optional<double> near_miss;
  std::optional<double> tolerance;
  bool slack = false;
  /// How often to drive a timetable with the disturbances of its scenario.
  std::optional<std::size_t> replications;
  TableOptions table;
  std::filesystem::path report;
  bool force = false;
};

/// What a verdict is about.
struct CheckedFile {
  std::vector<std::string> vehicles;  ///< Names, by VehicleId.
  std::vector<std::string> levels;
  std::string origin;           ///< The date and time of time 0, if there is one.
  std::vector<double> buffers;  ///< By vehicle.
  bool has_footprints = false;
  std::string checks;              ///< What was checked, in words.
  std::vector<std::string> zones;  ///< Names.
};

struct VerifyResult {
  VerifyRequest request;
  CheckedFile file;
  std::optional<RunReader> run;  ///< If the file is a run, which `audit` is then about.
  Audit audit;
  CheckedTimetable timetable;             ///< If it is not.
  std::optional<DrivenTimetable> driven;  ///< If it has disturbances, or replications were asked.
  ReportFile report;

  const Verdict& verdict() const { return run ? audit.verdict : timetable.verdict; }
  bool ok() const { return verdict().ok() && !(driven && driven->jam); }
};

VerifyResult verify(const VerifyRequest& request, Observer& observer);
std::string to_json(const VerifyResult& result);
void write_report(VerifyResult& result, Observer& observer);

}  // namespace anchorsim::api
