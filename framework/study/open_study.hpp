// A study that is under way: its database, and the results that are yet to go into it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "anchorsim/framework/store/study_database.hpp"
#include "anchorsim/framework/study/study.hpp"
#include "anchorsim/framework/study/work_folder.hpp"

namespace anchorsim {

/// Only this process writes the database, so no lock on it need hold across a network.
class OpenStudy {
 public:
  /// Takes up the study in `file`, or begins it if there is none or `force` is set. Throws
  /// InputError if the file holds anything but a study with this plan, which must outlive it.
  OpenStudy(const std::filesystem::path& file, const StudyPlan& plan, bool force);

  const StudyPlan& plan() const { return plan_; }
  const RunRecords& records() const { return records_; }
  const WorkFolder& folder() const { return folder_; }
  /// The real time that the runs merged by this process took.
  double run_seconds() const { return run_seconds_; }

  /// Moves what the workers have handed in into the database.
  void merge();
  /// Those of `runs` that have no record.
  std::vector<RunIndex> unfinished(std::vector<RunIndex> runs) const;
  /// Stores the statistics and clears the workers' folder. The object is of no use afterwards.
  Study finish();

 private:
  void accept(FinishedRun finished, RunRecords& batch) const;
  void store(RunRecords batch);

  const StudyPlan& plan_;
  WorkFolder folder_;
  StudyDatabase database_;
  RunRecords records_;
  double run_seconds_ = 0;
};

}  // namespace anchorsim
