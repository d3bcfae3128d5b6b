// One long call from Python: it runs without the interpreter's lock, and hears Ctrl-C.
#pragma once

#include <chrono>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "anchorsim/framework/api/observer.hpp"
#include "anchorsim/planner/registry.hpp"
#include "interpreter.hpp"

namespace anchorsim::python {

/// The names and bytes of the files that are only in memory.
using MemoryFiles = std::vector<std::pair<std::string, std::string>>;

/// The name of the Python argument that gives the option with this key.
std::string argument_name(const std::string& key);
/// An option as a script writes it: `near_miss`, `force=True` or `vary={"fleet.count": "2..6"}`.
std::string as_argument(const OptionName& option);

class Call final : public api::Observer {
 public:
  /// `listener` is a Listener of _calls.py, and must outlive the work.
  explicit Call(py::handle listener) : listener_(listener) {}

  /// Does `work` without the lock, and then throws what the listener or a signal handler raised.
  void carry_out(const MemoryFiles& files, const std::function<void()>& work);
  /// For `work` to call back into Python. Throws at once what has been raised.
  void with_lock(const std::function<void()>& callback);
  /// Adds the rules that the listener offers.
  void add_rules(Registry& registry);

  void warn(const Message& message) override { tell("warn", message); }
  void note(const Message& message) override { tell("note", message); }
  void progress(std::string_view stage, std::size_t done, std::size_t total) override;
  bool interrupted() override;

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds progress_interval{50};

  /// Takes the lock, runs the signal handlers that are due, and keeps the first exception.
  void attempt(const std::function<void()>& callback);
  void end_if_raised() const;
  void tell(const char* method, const Message& message);

  py::handle listener_;
  std::exception_ptr raised_;
  bool command_stops_itself_ = false;  ///< It has asked whether it is interrupted.
  Clock::time_point next_progress_ = Clock::now() + progress_interval;
  std::size_t done_ = 0;
};

}  // namespace anchorsim::python
