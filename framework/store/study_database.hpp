// Reads and writes a study database. docs/studies.md describes its views.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <vector>

#include "anchorsim/framework/store/database.hpp"
#include "anchorsim/framework/store/study_plan.hpp"

namespace anchorsim {

/// A row of the view `summary`.
struct SummaryRow {
  std::size_t variant = 0;
  std::size_t figure = 0;
  std::size_t runs = 0;
  std::optional<double> mean;
  std::optional<double> low;
  std::optional<double> high;
};

/// Each method that writes is one transaction. Each that reads throws InputError on damage.
class StudyDatabase {
 public:
  /// Makes a study with no runs. The file appears whole or not at all.
  static void create(const std::filesystem::path& file, const StudyPlan& plan, bool force);

  /// Throws InputError if the file is missing, foreign or of a newer format.
  StudyDatabase(const std::filesystem::path& file, Database::Access access);
  explicit StudyDatabase(Database database);

  StudyPlan plan();
  RunRecords records(const StudyPlan& plan);

  /// Prepares to go on: takes the plan's replications and targets, and forgets the summary and the
  /// runs that failed or crashed, which deserve another try.
  void reopen(const StudyPlan& plan);
  void add(const StudyPlan& plan, const RunRecords& records);
  void set_summary(const std::vector<SummaryRow>& rows);

 private:
  Database database_;
};

}  // namespace anchorsim
