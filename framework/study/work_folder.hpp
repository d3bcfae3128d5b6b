// The folder beside an unfinished study, through which its workers hand in their results.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/study/result_file.hpp"

namespace anchorsim {

/// STUDY.db.work. Its files are named for the plan's token, so that those of another study of the
/// same name are never read. One process has it at a time.
class WorkFolder {
 public:
  /// Makes the folder if need be. Throws InputError if it cannot, or another process has it.
  WorkFolder(const std::filesystem::path& study, std::string token);
  /// Removes the folder if nothing is left in it.
  ~WorkFolder();
  WorkFolder(const WorkFolder&) = delete;
  WorkFolder& operator=(const WorkFolder&) = delete;

  /// A new name, to which the caller adds an ending such as ".results".
  std::string fresh_stem() const;
  /// The names, without it, of this study's files that have this ending.
  std::vector<std::string> stems_with(std::string_view ending) const;
  /// What has been added to the files that end in ".results" since the last call.
  std::vector<FinishedRun> collect();
  /// Removes the files of this and of any earlier study.
  void clear();

 private:
  std::filesystem::path path_;
  std::string prefix_;
  int lock_ = -1;
  std::map<std::string, std::size_t> offsets_;
};

}  // namespace anchorsim
