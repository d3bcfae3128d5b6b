// Slurm's commands, for the job arrays of one study.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace anchorsim {

struct QueueState {
  bool busy = false;  ///< A task is waiting or running.
  /// In sentences, why tasks stand still where it is not just that others are ahead of them.
  std::set<std::string> obstacles;
  std::set<std::string> endings;  ///< How tasks ended other than well, such as "TIMEOUT".
};

/// Follows jobs by id, whatever their name, partition or cluster. Each id is kept in a file
/// STEM.job, so a later process finds the jobs of one that was killed. Each method throws
/// std::runtime_error, in Slurm's own words, if its command fails.
class SlurmQueue {
 public:
  static constexpr const char* id_file_ending = ".job";

  /// Throws InputError for an option of sbatch with which the tasks could not be followed.
  static void check_options(const std::vector<std::string>& options);
  /// The most tasks in one array, on the clusters to which sbatch may send it with these options.
  static std::size_t array_limit(const std::vector<std::string>& options);

  /// Follows the job that an earlier process submitted for `stem`, if that is still queued.
  bool adopt(const std::string& stem);
  /// Submits tasks 0 to `tasks` - 1, of which at most `at_once` run together unless that is 0.
  /// `arguments` are sbatch's: its options, the script STEM.sh, and the script's arguments.
  void submit(const std::string& stem, std::size_t tasks, std::size_t at_once,
              const std::vector<std::string>& arguments);
  /// Once it is no longer busy, the jobs are forgotten.
  QueueState poll();
  void cancel() const;

 private:
  struct Job {
    std::string id;
    std::string cluster;  ///< Empty for the local one.
    std::string stem;

    static std::optional<Job> of(const std::string& stem);
    /// The command, aimed at the job's cluster.
    std::vector<std::string> aimed(std::vector<std::string> command) const;
    /// What squeue prints of its tasks. Empty once Slurm has forgotten it.
    std::string listing(const std::string& format) const;
    void add_to(QueueState& state) const;
  };

  std::vector<Job> jobs_;
};

}  // namespace anchorsim
