#include "anchorsim/framework/study/slurm_queue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <system_error>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/study/subprocess.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

std::string ask_slurm(const std::vector<std::string>& command, const ProgramOptions& options) {
  ProgramOutput output;
  try {
    output = run_program(command, options);
  } catch (const std::system_error& error) {
    throw std::runtime_error(
        fmt::format("a study on Slurm needs Slurm's commands on PATH: {}", error.what()));
  }
  if (output.ok) return std::move(output.text);
  throw std::runtime_error(
      fmt::format("{} failed: {}", command.front(), fmt::join(split(output.text, "\n"), "; ")));
}

/// A user's defaults for these commands are filters, which apply even to a job that is named by id.
std::string ask_unfiltered(const std::vector<std::string>& command) {
  return ask_slurm(command, {.hidden = {"SQUEUE_", "SCANCEL_", "SLURM_CLUSTERS="}});
}

/// As sbatch reads them: its options win over its own variable, and that over the general one.
std::string clusters_for(const std::vector<std::string>& options) {
  std::string clusters;
  for (const char* variable : {"SLURM_CLUSTERS", "SBATCH_CLUSTERS"}) {
    if (const char* value = std::getenv(variable)) clusters = value;
  }
  for (const std::string& option : options) {
    if (option.starts_with("--clusters=") || option.starts_with("--cluster=")) {
      clusters = option.substr(option.find('=') + 1);
    }
  }
  return clusters == "all" ? "" : clusters;
}

std::int64_t array_limit_in(const std::string& config) {
  const std::vector<std::string_view> words = split(config, " \t\n=,");
  std::int64_t limit = 1001;  // Slurm's default.
  std::int64_t most_tasks = INT64_MAX;
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const auto number = parse_integer(words[i + 1]);
    if (number && words[i] == "MaxArraySize") limit = *number;
    if (number && words[i] == "max_array_tasks") most_tasks = *number;
  }
  return std::min(limit, most_tasks);
}

/// Empty if the task is running, or only waiting its turn.
std::string obstacle_to(const std::string& job, std::string_view state, std::string_view reason) {
  static const std::set<std::string_view> held_states{"REQUEUE_HOLD", "RESV_DEL_HOLD",
                                                      "SPECIAL_EXIT"};
  static const std::set<std::string_view> passing_reasons{
      "None", "Priority", "Resources", "JobArrayTaskLimit", "Prolog", "Cleaning"};
  if (state == "SUSPENDED" || state == "STOPPED") {
    return fmt::format("Slurm has suspended job {}; waiting for it to go on", job);
  }
  if (state != "PENDING" && !held_states.contains(state)) return {};
  if (state != "PENDING" || reason.starts_with("JobHold") ||
      lower_case(reason).find("held") != std::string::npos) {
    return fmt::format("Slurm job {0} is held ({1}); it waits for `scontrol release {0}`", job,
                       reason);
  }
  if (passing_reasons.contains(reason)) return {};
  return fmt::format("Slurm is holding back the tasks of job {}: {}", job, reason);
}

}  // namespace

std::optional<SlurmQueue::Job> SlurmQueue::Job::of(const std::string& stem) {
  // The line is "ID" or "ID;CLUSTER". A site's wrapper of sbatch may print others.
  const std::string text = read_bytes(stem + id_file_ending);
  std::optional<Job> job;
  for (const std::string_view line : split(text, "\n")) {
    const std::vector<std::string_view> parts = split(trimmed(line), ";");
    if (parts.empty() || parts.size() > 2 || parse_integer(parts[0]).value_or(0) <= 0) continue;
    job = Job{std::string(parts[0]), std::string(parts.size() == 2 ? parts[1] : ""), stem};
  }
  return job;
}

std::vector<std::string> SlurmQueue::Job::aimed(std::vector<std::string> command) const {
  if (!cluster.empty()) command.insert(command.begin() + 1, "--clusters=" + cluster);
  return command;
}

std::string SlurmQueue::Job::listing(const std::string& format) const {
  try {
    return ask_unfiltered(aimed(
        {"squeue", "--noheader", "--all", "--states=all", "--jobs=" + id, "--format=" + format}));
  } catch (const std::runtime_error& error) {
    if (std::string_view(error.what()).find("Invalid job id") == std::string_view::npos) throw;
    return {};
  }
}

void SlurmQueue::Job::add_to(QueueState& state) const {
  static const std::set<std::string_view> bad_endings{"BOOT_FAIL", "CANCELLED", "DEADLINE",
                                                      "FAILED",    "NODE_FAIL", "OUT_OF_MEMORY",
                                                      "PREEMPTED", "TIMEOUT"};
  const std::string text = listing("task|%T|%r");
  for (const std::string_view line : split(text, "\n")) {
    const std::vector<std::string_view> fields = split(line, "|");
    if (fields.size() < 2 || fields[0] != "task") continue;
    if (fields[1] == "COMPLETED" || fields[1] == "REVOKED") continue;
    if (bad_endings.contains(fields[1])) {
      state.endings.emplace(fields[1]);
      continue;
    }
    state.busy = true;
    std::string obstacle = obstacle_to(id, fields[1], fields.size() > 2 ? fields[2] : "None");
    if (!obstacle.empty()) state.obstacles.insert(std::move(obstacle));
  }
}

void SlurmQueue::check_options(const std::vector<std::string>& options) {
  for (const std::string& option : options) {
    const std::string name = option.substr(0, option.find('='));
    // sbatch would take any other word for the script.
    if (!name.starts_with("--") || name == "--") {
      throw InputError(Message::option("sbatch") + " takes a long option, as in " +
                       Message::option("sbatch", {"--mem=4G"}));
    }
    for (const std::string_view own : {"--array", "--quiet", "--test-only", "--wait", "--wrap"}) {
      // sbatch takes the start of a name for the whole.
      if (!own.starts_with(name)) continue;
      throw InputError(fmt::format("{} cannot take {}: the sweep would lose sight of its tasks",
                                   Message::option("sbatch"), own));
    }
  }
}

std::size_t SlurmQueue::array_limit(const std::vector<std::string>& options) {
  const std::string names = clusters_for(options);
  std::vector<std::string_view> clusters = split(names, ",");
  if (clusters.empty()) clusters.emplace_back();
  std::int64_t limit = INT64_MAX;
  for (const std::string_view cluster : clusters) {
    const Job there{.cluster = std::string(cluster)};
    limit = std::min(limit,
                     array_limit_in(ask_unfiltered(there.aimed({"scontrol", "show", "config"}))));
  }
  if (limit < 1) throw std::runtime_error("this Slurm cluster has job arrays turned off");
  return limit;
}

bool SlurmQueue::adopt(const std::string& stem) {
  const std::optional<Job> job = Job::of(stem);
  // Slurm uses ids again, so an old one may now be another job's. The script's name is ours alone.
  const std::string script = std::filesystem::path(stem + ".sh").filename();
  if (!job || job->listing("%o").find(script) == std::string::npos) return false;
  QueueState state;
  job->add_to(state);
  if (state.busy) jobs_.push_back(*job);
  return state.busy;
}

void SlurmQueue::submit(const std::string& stem, std::size_t tasks, std::size_t at_once,
                        const std::vector<std::string>& arguments) {
  std::string array = fmt::format("--array=0-{}", tasks - 1);
  if (at_once > 0) array += fmt::format("%{}", at_once);
  // The script keeps its own log: Slurm would read a "%" in the folder's name as a pattern.
  std::vector<std::string> command{"sbatch", "--parsable", "--job-name=anchorsim", array,
                                   "--output=/dev/null"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  // sbatch itself writes the id down, so there is no moment at which a kill would lose it.
  const std::string remarks =
      ask_slurm(command, {.hidden = {"SBATCH_WAIT="}, .output_file = stem + id_file_ending});
  const std::optional<Job> job = Job::of(stem);
  if (!job) {
    throw std::runtime_error(fmt::format("sbatch gave no job id{}{}", remarks.empty() ? "" : ": ",
                                         fmt::join(split(remarks, "\n"), "; ")));
  }
  jobs_.push_back(*job);
}

QueueState SlurmQueue::poll() {
  QueueState state;
  for (const Job& job : jobs_) job.add_to(state);
  if (state.busy) return state;
  std::error_code ignored;
  for (const Job& job : jobs_) std::filesystem::remove(job.stem + id_file_ending, ignored);
  jobs_.clear();
  return state;
}

void SlurmQueue::cancel() const {
  // With --quiet, a job that has just ended is no error.
  for (const Job& job : jobs_) ask_unfiltered(job.aimed({"scancel", "--quiet", job.id}));
}

}  // namespace anchorsim
