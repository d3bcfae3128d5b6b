// The command `export`: writes what a run or a study holds as tables.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "anchorsim/framework/api/observer.hpp"

namespace anchorsim::api {

struct ExportRequest {
  std::filesystem::path input;
  /// The file for each table, by its name. A run has "timetable" and its derived views, such as
  /// "stands". A study has "runs" and "summary". A table with an empty path is not wanted.
  std::map<std::string, std::filesystem::path> tables;
  bool force = false;
};

struct ExportResult {
  std::vector<std::filesystem::path> written;
};

ExportResult export_tables(const ExportRequest& request, Observer& observer);
std::string to_json(const ExportResult& result);

}  // namespace anchorsim::api
