#include "call.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "anchorsim/framework/files/memory_file.hpp"
#include "rules.hpp"

namespace anchorsim::python {
namespace {

void with_files(std::span<const MemoryFiles::value_type> files, const std::function<void()>& work) {
  if (files.empty()) return work();
  const MemoryFile file(files.front().first, files.front().second);
  with_files(files.subspan(1), work);
}

/// "fleet.count=2..6" as an entry of a dict.
std::string as_entry(const std::string& factor) {
  const std::size_t equals = factor.find('=');
  return fmt::format(R"("{}": "{}")", factor.substr(0, equals), factor.substr(equals + 1));
}

}  // namespace

std::string argument_name(const std::string& key) { return key == "plugin" ? "plugins" : key; }

std::string as_argument(const OptionName& option) {
  const auto& [key, values] = option;
  if (key == "force" || key == "slurm") return key + "=True";
  if (values.empty()) return argument_name(key);
  if (key == "plugin") return fmt::format("@anchorsim.rule, or plugins=[{}]", values.front());
  if (key == "sbatch") return fmt::format(R"(sbatch=["{}"])", fmt::join(values, R"(", ")"));
  if (key != "vary") return key + "=" + values.front();
  std::vector<std::string> entries(values.size());
  std::ranges::transform(values, entries.begin(), as_entry);
  return fmt::format("vary={{{}}}", fmt::join(entries, ", "));
}

void Call::carry_out(const MemoryFiles& files, const std::function<void()>& work) {
  std::exception_ptr failure;
  // No destructor takes the lock back: Python may end a daemon thread right there, by unwinding it.
  PyThreadState* const thread = PyEval_SaveThread();
  try {
    with_files(files, work);
  } catch (const std::exception&) {
    failure = std::current_exception();
  } catch (...) {
    if (!std::current_exception()) throw;  // That unwinding.
    failure = std::current_exception();
  }
  PyEval_RestoreThread(thread);
  if (raised_) std::rethrow_exception(std::exchange(raised_, nullptr));
  if (failure) std::rethrow_exception(failure);
}

void Call::end_if_raised() const {
  if (raised_) std::rethrow_exception(raised_);
}

void Call::attempt(const std::function<void()>& callback) {
  const py::gil_scoped_acquire lock;
  try {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    callback();
  } catch (const py::error_already_set&) {
    if (!raised_) raised_ = std::current_exception();
  }
}

void Call::with_lock(const std::function<void()>& callback) {
  attempt(callback);
  end_if_raised();
}

void Call::tell(const char* method, const Message& message) {
  attempt([&] { listener_.attr(method)(text_of(message.spelled(as_argument))); });
}

void Call::progress(std::string_view stage, std::size_t done, std::size_t total) {
  const bool completes = std::exchange(done_, done) != done && done == total;
  if (!completes && Clock::now() < next_progress_) return;
  attempt([&] { listener_.attr("progress")(text_of(stage), done, total); });
  next_progress_ = Clock::now() + progress_interval;
  if (!command_stops_itself_) end_if_raised();
}

bool Call::interrupted() {
  command_stops_itself_ = true;
  attempt([&] { listener_.attr("check")(); });
  return raised_ != nullptr;
}

void Call::add_rules(Registry& registry) {
  with_lock([&] { add_offers_not_taken(listener_.attr("rules")(), registry); });
}

}  // namespace anchorsim::python
