// The HTML reports. Each is one page that stands alone and loads nothing.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "anchorsim/framework/scenario/check_timetable.hpp"
#include "anchorsim/framework/scenario/site_check.hpp"
#include "anchorsim/framework/store/audit.hpp"
#include "anchorsim/framework/study/study.hpp"

namespace anchorsim {

/// The audit must have been made with MetricsOptions::timelines, and with `buffer` if one is given.
/// Throws InputError if the run is too long for a browser.
std::string run_report(RunReader& run, const Audit& audit, std::optional<double> buffer = {});

/// Throws InputError if the timetable is too long for a browser.
std::string timetable_report(const std::string& file, const CheckedTimetable& checked);

std::string layout_report(const SiteCheck& check);

/// The commands that replay its runs call the study's `database` by its name, without its folders.
std::string study_report(const Study& study, const std::filesystem::path& database = "STUDY.db");

/// Whether a file is one of these reports, of any release.
bool is_report(const std::filesystem::path& file);

}  // namespace anchorsim
