#include "anchorsim/framework/study/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "anchorsim/framework/study/slurm_task.hpp"

namespace anchorsim {
namespace {

using PollClock = std::chrono::steady_clock;
using RealSeconds = std::chrono::duration<double>;

constexpr int most_fruitless_arrays = 3;
constexpr RealSeconds task_length(60);  ///< Long enough to be worth the scheduler's while.
constexpr RealSeconds longest_probe(2);
constexpr RealSeconds shortest_poll(0.5);
constexpr RealSeconds longest_poll(30);
constexpr RealSeconds longest_outage(600);  ///< For which Slurm may fail to answer.
constexpr std::chrono::milliseconds poll_nap(50);

std::size_t divided_up(std::size_t items, std::size_t size) { return (items - 1) / size + 1; }

std::string why_lost(const QueueState& state, const std::string& stem) {
  std::string reason = fmt::format("Slurm lost its task {} times", most_fruitless_arrays);
  if (!state.endings.empty()) reason += fmt::format(" ({})", fmt::join(state.endings, ", "));
  const std::string words = last_words(stem, 0);
  return words.empty() ? reason : reason + ": " + words;
}

}  // namespace

SlurmCluster::SlurmCluster(OpenStudy& study, const Registry& registry, const SlurmOptions& options,
                           std::size_t at_once, const Watcher& watcher, const Notify& notify)
    : study_(study),
      registry_(registry),
      options_(options),
      at_once_(at_once),
      watcher_(watcher),
      notify_(notify) {}

void SlurmCluster::work_through(std::vector<RunIndex> runs) {
  const std::size_t limit = SlurmQueue::array_limit(options_.sbatch);
  bool adopted = false;
  for (const std::string& stem : study_.folder().stems_with(SlurmQueue::id_file_ending)) {
    if (queue_.adopt(stem)) adopted = true;
  }
  if (adopted) {
    notify_("waiting for the tasks that an earlier sweep submitted");
    if (!wait()) return;
  }
  runs = study_.unfinished(std::move(runs));
  if (runs.empty()) return;
  // The last variant is most often the largest.
  std::size_t pack = options_.pack
                         ? *options_.pack
                         : std::max(runs_in_a_minute(runs.back()), divided_up(runs.size(), limit));
  for (int fruitless = 0; !runs.empty() && watcher_();) {
    const std::size_t tasks = std::min(divided_up(runs.size(), pack), limit);
    const std::size_t taken = std::min(runs.size(), tasks * std::min(pack, runs.size()));
    const std::vector<RunIndex> sent(runs.begin(), runs.begin() + std::ptrdiff_t(taken));
    const std::string stem = study_.folder().fresh_stem();
    submit(stem, sent, tasks);
    const std::optional<QueueState> state = wait();
    if (!state) return;

    const std::vector<RunIndex> lost = study_.unfinished(sent);
    fruitless = lost.size() == sent.size() ? fruitless + 1 : 0;
    if (fruitless > 0) pack = 1;  // One run may be too long for a task, and hold up the others.
    if (fruitless == most_fruitless_arrays) {
      const ResultWriter results(stem + ".results");
      const RunRecord record{RunStatus::crashed, why_lost(*state, stem)};
      for (const RunIndex run : runs) results.append({run, record});
      study_.merge();
    } else if (!lost.empty()) {
      notify_(fmt::format("{} of {} runs were lost with their tasks, and go to Slurm again",
                          lost.size(), sent.size()));
    }
    runs = study_.unfinished(std::move(runs));
  }
}

std::optional<QueueState> SlurmCluster::wait() {
  const PollClock::time_point start = PollClock::now();
  PollClock::time_point answered = start;
  std::set<std::string> told;
  while (true) {
    // The controller serves a whole cluster, so ask less often as the wait grows.
    const PollClock::time_point asked = PollClock::now();
    const RealSeconds pause =
        std::clamp(RealSeconds(asked - start) / 10, shortest_poll, longest_poll);
    for (; PollClock::now() - asked < pause; std::this_thread::sleep_for(poll_nap)) {
      if (watcher_()) continue;
      queue_.cancel();
      return std::nullopt;
    }
    QueueState state;
    try {
      state = queue_.poll();
    } catch (const std::runtime_error&) {
      if (PollClock::now() - answered > longest_outage) throw;
      continue;
    }
    answered = PollClock::now();
    for (const std::string& obstacle : state.obstacles) {
      if (told.insert(obstacle).second) notify_(obstacle);
    }
    if (!state.busy) {
      study_.merge();
      return state;
    }
  }
}

/// Tries one run here, for no longer than a login node can be asked to, and keeps only its time.
std::size_t SlurmCluster::runs_in_a_minute(RunIndex sample) const {
  const std::string file = study_.folder().fresh_stem() + ".probe";
  const PollClock::time_point start = PollClock::now();
  anchorsim::work_through(study_.plan(), registry_, {sample}, 1, ResultWriter(file),
                          [&] { return PollClock::now() - start < longest_probe && watcher_(); });
  std::size_t offset = 0;
  const std::vector<FinishedRun> probe = read_results(file, offset);
  if (probe.empty() || probe.front().record.status != RunStatus::ok) return 1;
  return static_cast<std::size_t>(task_length.count() / std::max(probe.front().seconds, 1e-3)) + 1;
}

void SlurmCluster::submit(const std::string& stem, const std::vector<RunIndex>& runs,
                          std::size_t tasks) {
  write_array(stem, study_.plan(), runs, tasks);
  std::vector<std::string> arguments = options_.sbatch;
  arguments.insert(arguments.end(), {stem + ".sh", stem});
  arguments.insert(arguments.end(), options_.task_command.begin(), options_.task_command.end());
  if (const std::optional<double> timeout = study_.plan().timeout) {
    arguments.insert(arguments.end(), {"--timeout", fmt::format("{}", *timeout)});
  }
  queue_.submit(stem, tasks, at_once_, arguments);
}

}  // namespace anchorsim
