#include "anchorsim/framework/study/slurm_task.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/store/study_database.hpp"
#include "anchorsim/framework/study/identity.hpp"
#include "anchorsim/framework/study/workers.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

// Names reach it only as arguments, so no quoting can go wrong.
constexpr std::string_view task_script = R"(#!/bin/sh
stem=$1
shift
exec >>"$stem-$SLURM_ARRAY_TASK_ID.log" 2>&1
exec "$@" --task "$SLURM_ARRAY_TASK_ID" "$stem"
)";

StudyPlan read_plan_copy(const std::string& file) {
  const int descriptor = open(file.c_str(), O_RDWR | O_CLOEXEC);
  if (descriptor < 0) throw std::system_error(errno, std::generic_category(), file);
  StudyPlan plan = StudyDatabase(Database::on_descriptor(descriptor, file)).plan();
  close(descriptor);
  return plan;
}

std::vector<RunIndex> runs_of_task(const std::string& file, std::size_t task,
                                   const StudyPlan& plan) {
  const std::string text = read_bytes(file);
  const std::vector<std::string_view> lines = split(text, "\n");
  if (task >= lines.size()) fail_at(file, 0, fmt::format("there is no task {}", task));
  std::vector<RunIndex> runs;
  for (const std::string_view word : split(lines[task])) {
    runs.push_back(static_cast<RunIndex>(parse_integer(word).value_or(-1)));
    if (runs.back() >= plan.runs()) fail_at(file, task + 1, "a run is not in the study");
  }
  return runs;
}

}  // namespace

void write_array(const std::string& stem, const StudyPlan& plan, const std::vector<RunIndex>& runs,
                 std::size_t tasks) {
  std::string lines;
  for (std::size_t task = 0; task < tasks; ++task) {
    for (std::size_t i = task; i < runs.size(); i += tasks) lines += fmt::format("{} ", runs[i]);
    lines += '\n';
  }
  StudyDatabase::create(stem + ".plan", plan, false);
  write_file(stem + ".tasks", lines, false);
  write_file(stem + ".sh", task_script, false);
}

void do_task(const std::string& stem, std::size_t task, const Registry& registry,
             const std::vector<std::filesystem::path>& plugins, std::optional<double> timeout) {
  StudyPlan plan = read_plan_copy(stem + ".plan");
  plan.timeout = timeout;
  if (plan.program != ANCHORSIM_VERSION || !same_plugins(plan.plugins, marks_of(plugins))) {
    throw InputError("the program or a plugin has changed since the study began");
  }
  const std::vector<RunIndex> runs = runs_of_task(stem + ".tasks", task, plan);
  const ResultWriter results(fmt::format("{}-{}.results", stem, task));
  work_through(plan, registry, runs, 1, results, [] { return true; });
}

std::string last_words(const std::string& stem, std::size_t task) {
  std::ifstream log(fmt::format("{}-{}.log", stem, task));
  std::string last;
  for (std::string line; std::getline(log, line);) {
    if (!line.empty()) last = line;
  }
  return last;
}

}  // namespace anchorsim
