#include "call.hpp"

#include "anchorsim/framework/files/memory_file.hpp"
#include "rules.hpp"

namespace anchorsim::python {
namespace {

void with_files(std::span<const MemoryFiles::value_type> files, const std::function<void()>& work) {
  if (files.empty()) return work();
  const MemoryFile file(files.front().first, files.front().second);
  with_files(files.subspan(1), work);
}

}  // namespace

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
  end_if_raised();
  if (failure) std::rethrow_exception(failure);
}

void Call::end_if_raised() const {
  if (raised_) std::rethrow_exception(raised_);
}

void Call::attempt(const std::function<void()>& work) {
  const py::gil_scoped_acquire lock;
  try {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    work();
  } catch (const py::error_already_set&) {
    if (!raised_) raised_ = std::current_exception();
  }
}

void Call::tell(const char* method, std::string_view message) {
  attempt([&] { listener_.attr(method)(text_of(message)); });
}

void Call::progress(std::string_view stage, std::size_t done, std::size_t total) {
  const bool completes = std::exchange(done_, done) != done && done == total;
  if (!completes && Clock::now() < next_progress_) return;
  attempt([&] { listener_.attr("progress")(text_of(stage), done, total); });
  next_progress_ = Clock::now() + progress_interval;
}

bool Call::interrupted() {
  attempt([&] { listener_.attr("check")(); });
  return raised_ != nullptr;
}

void Call::add_rules(Registry& registry) {
  attempt([&] { add_offers_not_taken(listener_.attr("rules")(), registry); });
  end_if_raised();
}

}  // namespace anchorsim::python
