#include "bench/measure.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"

namespace anchorsim::bench {

Measurement measure(Words command) {
  const TemporaryFolder folder;
  const std::string output = folder / "output";
  OutputFile file(output, false);
  std::vector<char*> argv;
  for (std::string& word : command) argv.push_back(word.data());
  argv.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, file.descriptor(), STDOUT_FILENO);

  int status = -1;
  rusage usage{};
  const double seconds = seconds_of([&] {
    pid_t child = 0;
    if (posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ) != 0) return;
    wait4(child, &status, 0, &usage);
  });
  posix_spawn_file_actions_destroy(&actions);
  if (status != 0) throw std::runtime_error(fmt::format("failed: {}", fmt::join(command, " ")));
  file.commit();
  return {seconds, static_cast<double>(usage.ru_maxrss) * 1024 / 1e6, read_text(output)};
}

Measurement measure_anchorsim(Words arguments) {
  arguments.insert(arguments.begin(), PROGRAM);
  arguments.emplace_back("--json");
  return measure(std::move(arguments));
}

double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

Table::Table(const std::string& title, const Words& header) {
  print("\n### " + title + "\n\n");
  add(header);
  add(Words(header.size(), "---"));
}

void Table::add(const Words& row) { print(fmt::format("| {} |\n", fmt::join(row, " | "))); }

void Table::print(const std::string& text) {
  text_ += text;
  fmt::print("{}", text);
  std::fflush(stdout);
}

TemporaryFolder::TemporaryFolder() {
  std::string name = std::filesystem::temp_directory_path() / "anchorsim-bench-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string TemporaryFolder::write(const std::string& name, const std::string& text) const {
  write_file(path_ / name, text, true);
  return path_ / name;
}

std::string kiva_scenario(const std::filesystem::path& data, const std::string& map,
                          const std::string& tasks) {
  return fmt::format("layout: {{file: {}}}\nfleet: {{buffer: 0.707}}\ndemands: {{file: {}}}\n",
                     yaml_text(std::filesystem::absolute(data / map).string()),
                     yaml_text(std::filesystem::absolute(data / tasks).string()));
}

bool available(const std::filesystem::path& file) {
  if (std::filesystem::exists(file)) return true;
  fmt::print("SKIPPED: {} is absent\n", file.lexically_normal().string());
  return false;
}

}  // namespace anchorsim::bench
