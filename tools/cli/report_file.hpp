// The HTML report that a command writes beside its other results.
#pragma once

#include <filesystem>
#include <initializer_list>
#include <string_view>

#include "cli/command.hpp"

namespace anchorsim::cli {

class ReportFile {
 public:
  /// Adds the option --report, or makes the file known by other names.
  Option& declare(Syntax& syntax, const std::string& names = "--report");

  const std::filesystem::path& path() const { return path_; }
  bool wanted() const { return !path_.empty(); }
  /// Whether the file is there, and is a report.
  bool holds_report() const;

  /// Call before the work. Throws InputError if the file is wanted but cannot be written, is one of
  /// the command's `other_files`, or exists and `force` is not set.
  void reserve(bool force, std::initializer_list<std::filesystem::path> other_files);
  void write(std::string_view html) const;

 private:
  std::filesystem::path path_;
  bool force_ = false;
};

}  // namespace anchorsim::cli
