// A small study with awkward names, whose runs a test can count and hold up.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace anchorsim::test {

/// Two gates, by two layouts, by two replications. The four runs of the first gate come first.
class GatedStudy {
 public:
  GatedStudy();

  /// Where the commands are to be run.
  const std::filesystem::path& folder() const { return folder_; }
  std::vector<std::string> command(const std::string& output,
                                   const std::vector<std::string>& more = {}) const;
  Outcome sweep(const std::string& output, const std::vector<std::string>& more = {}) const;

  /// Runs of this gate, 0 or 1, wait until it is opened. Both start open.
  void close(int gate) const;
  void open(int gate) const;
  /// How many runs of this gate have begun since `recount`.
  std::size_t begun(int gate) const;
  void recount() const;

  /// Every row of every documented view of a study database.
  std::string views(const std::string& output) const;

 private:
  Scratch scratch_;
  std::filesystem::path folder_;
};

}  // namespace anchorsim::test
