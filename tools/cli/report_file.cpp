#include "cli/report_file.hpp"

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "cli/console.hpp"

namespace anchorsim::cli {

Option& ReportFile::declare(Syntax& syntax, const std::string& names) {
  return syntax.option(names, "OUT.html", path_, "Write an HTML report to this file");
}

bool ReportFile::holds_report() const { return is_report(path_); }

void ReportFile::reserve(bool force, std::initializer_list<std::filesystem::path> other_files) {
  namespace fs = std::filesystem;
  force_ = force;
  std::error_code ignored;
  // A pipe or a device is written in place.
  if (!wanted() || fs::is_other(path_, ignored)) return;
  const auto resolved = [&](const fs::path& file) {
    return fs::weakly_canonical(fs::absolute(file, ignored), ignored);
  };
  for (const fs::path& other : other_files) {
    if (!other.empty() && resolved(other) == resolved(path_)) {
      fail_at(path_.string(), 0,
              "the command uses this file already; give the report another name");
    }
  }
  const OutputFile trial(path_, force);
}

void ReportFile::write(std::string_view html) const {
  write_file(path_, html, force_);
  print_note("wrote the report " + one_line(path_.string()));
}

}  // namespace anchorsim::cli
