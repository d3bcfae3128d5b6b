// The files that a command writes: its report, and the checks that no output replaces an input.
#pragma once

#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/api/observer.hpp"
#include "anchorsim/framework/scenario/files.hpp"

namespace anchorsim::api {

/// The HTML report that a request asks for, if any. A command only reserves it. Its caller shows
/// the result and then calls `write_report`, so that a report that fails does not lose the result.
class ReportFile {
 public:
  ReportFile() = default;
  /// With an empty `path`, none is wanted. Throws InputError if the file cannot be written, is one
  /// of the command's `other_files`, or exists and `force` is not set.
  ReportFile(std::filesystem::path path, bool force,
             std::initializer_list<std::filesystem::path> other_files);

  bool wanted() const { return !path_.empty(); }
  void write(std::string_view html, Observer& observer) const;

 private:
  std::filesystem::path path_;
  bool force_ = false;
};

/// Throws InputError if the two are one file: `force` is no reason to lose the input.
void require_distinct(const std::filesystem::path& input, const std::filesystem::path& output);

/// The same for each plugin.
void require_no_plugin(const std::vector<std::filesystem::path>& plugins,
                       const std::filesystem::path& output);

/// The same for each of the files that were read for a scenario.
void require_none_of(const StoredFiles& files, const std::filesystem::path& scenario,
                     const std::filesystem::path& output);

/// The same for a scenario and every file that it names or extends, with these overrides.
void require_no_input(const std::filesystem::path& scenario,
                      const std::vector<std::string>& settings,
                      const std::filesystem::path& output);

}  // namespace anchorsim::api
