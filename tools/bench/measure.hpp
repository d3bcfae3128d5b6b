// Timing of programs and of code, and the tables that show it.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim::bench {

using Words = std::vector<std::string>;

struct Measurement {
  double seconds = 0;
  double megabytes = 0;  ///< The peak of resident memory.
  std::string output;

  Yaml json() const { return Yaml::parse(output, "the program's output"); }
};

/// Runs a program. Throws unless it exits with 0, which `anchorsim` does only for a safe result.
Measurement measure(Words command);
/// Runs this build's `anchorsim`, with --json.
Measurement measure_anchorsim(Words arguments);

double seconds_of(const std::function<void()>& work);
double median(std::vector<double> values);

/// A Markdown table, printed a row at a time.
class Table {
 public:
  Table(const std::string& title, const Words& header);
  void add(const Words& row);
  const std::string& text() const { return text_; }

 private:
  void print(const std::string& text);
  std::string text_;
};

/// A folder that is removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  std::string operator/(const std::string& name) const { return path_ / name; }
  std::string write(const std::string& name, const std::string& text) const;

 private:
  std::filesystem::path path_;
};

/// The scenario of a Kiva case, whose two files are in the folder `data`.
std::string kiva_scenario(const std::filesystem::path& data, const std::string& map,
                          const std::string& tasks);

/// Whether the file is there. If not, says that what needs it is skipped.
bool available(const std::filesystem::path& file);

}  // namespace anchorsim::bench
