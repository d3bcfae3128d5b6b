// Slurm's commands, for the job arrays of one study.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace anchorsim {

struct QueueState {
  bool busy = false;  ///< A task is waiting or running.
  /// Why tasks wait, where their partition is the cause and it may never pass.
  std::set<std::string> obstacles;
  std::set<std::string> endings;  ///< How tasks ended other than well, such as "TIMEOUT".
};

/// The jobs go by their name, so a later process finds those of one that was killed. Each method
/// throws std::runtime_error, in Slurm's own words, if its command fails.
class SlurmQueue {
 public:
  explicit SlurmQueue(std::string job_name) : job_name_(std::move(job_name)) {}

  /// The most tasks that the cluster takes in one array.
  static std::size_t array_limit();

  /// Submits tasks 0 to `tasks` - 1, of which at most `at_once` run together unless that is 0.
  /// `arguments` are sbatch's: its options, the script, and the script's arguments.
  void submit(std::size_t tasks, std::size_t at_once,
              const std::vector<std::string>& arguments) const;
  QueueState state() const;
  void cancel() const;

 private:
  std::string job_name_;
};

}  // namespace anchorsim
