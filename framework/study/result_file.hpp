// The file to which workers append each finished run, and which outlives any of them being killed.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "anchorsim/framework/store/study_plan.hpp"

namespace anchorsim {

struct FinishedRun {
  RunIndex run = 0;
  RunRecord record;
  double seconds = 0;  ///< Real time.
};

/// Processes forked from one another may share it. Throws std::system_error.
class ResultWriter {
 public:
  explicit ResultWriter(const std::filesystem::path& file);
  ~ResultWriter();
  ResultWriter(const ResultWriter&) = delete;
  ResultWriter& operator=(const ResultWriter&) = delete;

  void append(const FinishedRun& finished) const;

 private:
  std::string name_;
  int descriptor_;
};

/// The runs in the whole lines from `offset` on, which moves past them. A line that was cut short
/// is passed over, and its run is done again.
std::vector<FinishedRun> read_results(const std::filesystem::path& file, std::size_t& offset);

}  // namespace anchorsim
