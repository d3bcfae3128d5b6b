#include "anchorsim/framework/study/slurm_queue.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <stdexcept>
#include <system_error>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/study/subprocess.hpp"

namespace anchorsim {
namespace {

std::string ask_slurm(const std::vector<std::string>& command) {
  ProgramOutput output;
  try {
    output = run_program(command);
  } catch (const std::system_error& error) {
    throw std::runtime_error(
        fmt::format("--slurm needs Slurm's commands on PATH: {}", error.what()));
  }
  if (output.ok) return std::move(output.text);
  throw std::runtime_error(
      fmt::format("{} failed: {}", command.front(), fmt::join(split(output.text, "\n"), "; ")));
}

std::string own_jobs_option() { return fmt::format("--user={}", getuid()); }

}  // namespace

std::size_t SlurmQueue::array_limit() {
  const std::string config = ask_slurm({"scontrol", "show", "config"});
  const std::vector<std::string_view> words = split(config, " \t\n=,");
  std::int64_t limit = 1001;  // Slurm's default.
  std::int64_t most_tasks = INT64_MAX;
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const auto number = parse_integer(words[i + 1]);
    if (number && words[i] == "MaxArraySize") limit = *number;
    if (number && words[i] == "max_array_tasks") most_tasks = *number;
  }
  limit = std::min(limit, most_tasks);
  if (limit < 1) throw std::runtime_error("this Slurm cluster has job arrays turned off");
  return limit;
}

void SlurmQueue::submit(std::size_t tasks, std::size_t at_once,
                        const std::vector<std::string>& arguments) const {
  std::string array = fmt::format("--array=0-{}", tasks - 1);
  if (at_once > 0) array += fmt::format("%{}", at_once);
  // The script keeps its own log: Slurm would read a "%" in the folder's name as a pattern.
  std::vector<std::string> command{"sbatch", "--job-name=" + job_name_, array,
                                   "--output=/dev/null"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  ask_slurm(command);
}

QueueState SlurmQueue::state() const {
  static const std::set<std::string_view> bad_endings{"BOOT_FAIL", "CANCELLED", "DEADLINE",
                                                      "FAILED",    "NODE_FAIL", "OUT_OF_MEMORY",
                                                      "PREEMPTED", "TIMEOUT"};
  const std::string listing =
      ask_slurm({"squeue", "--noheader", "--all", "--states=all", own_jobs_option(),
                 "--name=" + job_name_, "--format=task %T %r"});
  QueueState state;
  for (const std::string_view line : split(listing, "\n")) {
    const std::vector<std::string_view> words = split(line);
    if (words.size() < 3 || words[0] != "task" || words[1] == "COMPLETED") continue;
    if (bad_endings.contains(words[1])) {
      state.endings.emplace(words[1]);
      continue;
    }
    state.busy = true;
    if (words[2].starts_with("Partition")) state.obstacles.emplace(words[2]);
  }
  return state;
}

void SlurmQueue::cancel() const {
  ask_slurm({"scancel", own_jobs_option(), "--name=" + job_name_});
}

}  // namespace anchorsim
