// A study that is under way: its database, and the results that are yet to go into it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "anchorsim/framework/store/study_database.hpp"
#include "anchorsim/framework/study/study.hpp"
#include "anchorsim/framework/study/work_folder.hpp"

namespace anchorsim {

using Notify = std::function<void(const std::string&)>;

/// Only this process writes the database, so no lock on it need hold across a network. Any other
/// may lock it by reading it. Results then wait, and only the study's start and end are held up.
class OpenStudy {
 public:
  /// Takes up the study in `file`, or begins it if there is none or `force` is set. Throws
  /// InputError if the file holds anything but a study with this plan, which must outlive it.
  /// A wait for another program's lock is told to `notify`, and lasts until `interrupted`.
  OpenStudy(const std::filesystem::path& file, const StudyPlan& plan, bool force, Notify notify,
            std::function<bool()> interrupted);

  const StudyPlan& plan() const { return plan_; }
  const RunRecords& records() const { return records_; }
  const WorkFolder& folder() const { return folder_; }
  /// The real time that the runs merged by this process took.
  double run_seconds() const { return run_seconds_; }

  /// Moves what the workers have handed in into the records, and into the database if it is free.
  void merge();
  /// Those of `runs` that have no record.
  std::vector<RunIndex> unfinished(std::vector<RunIndex> runs) const;
  /// Stores the last results and the statistics, and clears the workers' folder. False if it was
  /// interrupted first: the folder then keeps the results for the next sweep.
  bool store_all(const std::vector<VariantSummary>& summaries);
  /// The object is of no use afterwards, but for `store_all`.
  RunRecords take_records() { return std::move(records_); }

 private:
  void accept(FinishedRun finished);
  void store_results();
  /// Tries `step` for as long as the database is locked. Throws DatabaseLocked if interrupted.
  void when_unlocked(const std::function<void()>& step) const;

  const StudyPlan& plan_;
  Notify notify_;
  std::function<bool()> interrupted_;
  WorkFolder folder_;
  StudyDatabase database_;
  RunRecords records_;
  RunRecords unstored_;  ///< Those of `records_` that the database lacks.
  double run_seconds_ = 0;
};

}  // namespace anchorsim
