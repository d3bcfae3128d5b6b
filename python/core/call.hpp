// One long call from Python: it runs without the interpreter's lock, and hears Ctrl-C.
#pragma once

#include <chrono>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "cli/host.hpp"
#include "interpreter.hpp"

namespace anchorsim::python {

/// The names and bytes of the files that are only in memory.
using MemoryFiles = std::vector<std::pair<std::string, std::string>>;

class Call final : public cli::Host {
 public:
  /// `listener` is a Listener of _calls.py, and must outlive this.
  explicit Call(py::handle listener) : listener_(listener) {}

  /// Does `work` without the lock, and then throws what the listener or a signal handler raised.
  void carry_out(const MemoryFiles& files, const std::function<void()>& work);
  /// Throws that at once, if there is anything.
  void end_if_raised() const;
  py::str result() const { return text_of(result_); }

  void result(std::string_view json) override { result_ = json; }
  void warn(std::string_view message) override { tell("warn", message); }
  void note(std::string_view message) override { tell("note", message); }
  /// Cheap enough to call for every item.
  void progress(std::string_view stage, std::size_t done, std::size_t total) override;
  bool interrupted() override;
  void add_rules(Registry& registry) override;

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds progress_interval{50};

  /// Takes the lock, runs the signal handlers that are due, and keeps the first exception.
  void attempt(const std::function<void()>& work);
  void tell(const char* method, std::string_view message);

  py::handle listener_;
  std::string result_;
  std::exception_ptr raised_;
  Clock::time_point next_progress_ = Clock::now() + progress_interval;
  std::size_t done_ = 0;
};

}  // namespace anchorsim::python
