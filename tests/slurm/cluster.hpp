// A Slurm cluster of two nodes on loopback, with all its files in a scratch folder.
#pragma once

#include <list>
#include <string>
#include <vector>

#include "study_support/background.hpp"

namespace anchorsim::test {

/// While it exists, SLURM_CONF points at it. Arrays have at most three tasks.
class Cluster {
 public:
  /// Throws if the nodes do not come up.
  Cluster();
  ~Cluster();

  static bool installed();
  /// The ids of the tasks in these states, such as "RUNNING".
  static std::vector<std::string> tasks(const std::string& states);

 private:
  Scratch scratch_;
  std::list<Background> daemons_;
};

}  // namespace anchorsim::test
