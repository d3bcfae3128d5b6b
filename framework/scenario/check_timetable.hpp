// Reads a timetable file and verifies it, by a buffer alone or against a scenario.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/records/timetables/timetable_file.hpp"

namespace anchorsim {

struct TimetableCheck {
  std::filesystem::path scenario;     ///< May be empty.
  std::vector<std::string> settings;  ///< Overrides of its keys, each as "fleet.speed=2".
  std::optional<double> buffer;       ///< Default: the scenario's.
  std::optional<double> speed;        ///< Default: the scenario's, or no limit.
  VerifyOptions verify;
  TableOptions table;
};

struct CheckedTimetable {
  TimetableFile file;
  /// With its layout and fleet only: no anchors or stations are chosen.
  std::optional<Scenario> scenario;
  double buffer = 0;  ///< The largest.
  Verdict verdict;
  std::vector<double> buffers;   ///< By vehicle.
  std::vector<ClassId> classes;  ///< By vehicle. Empty if the fleet has none.
  double tolerance = 0;          ///< As in VerifyOptions.
  double slack = 0;              ///< As in TrackRules.
};

/// Throws InputError.
CheckedTimetable check_timetable(const std::filesystem::path& file, const TimetableCheck& check);

/// With each vehicle's own buffer, and with its class and top speed if there is a scenario.
TrackRules rules_for_driving(const CheckedTimetable& checked);

}  // namespace anchorsim
