#include "interpreter.hpp"

#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include "runtime_source.hpp"
#include "view.hpp"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace anchorsim::python {
namespace {

/// Python keeps pointers where the leak checker cannot see them.
struct IgnoreLeaks {
#ifdef __SANITIZE_ADDRESS__
  __lsan::ScopedDisabler disabler;
#endif
};

void require_started(const PyStatus& status) {
  if (PyStatus_Exception(status) == 0) return;
  throw std::runtime_error(std::string("Python cannot start: ") +
                           (status.err_msg != nullptr ? status.err_msg : "no reason is given") +
                           "; is PYTHONHOME set for another Python?");
}

/// Leaves the locale, the signals and C's streams as they are.
void start_interpreter() {
  PyPreConfig early;
  PyPreConfig_InitPythonConfig(&early);
  early.configure_locale = 0;
  early.utf8_mode = 1;
  require_started(Py_PreInitialize(&early));

  PyConfig config;
  PyConfig_InitPythonConfig(&config);
  config.install_signal_handlers = 0;
  config.configure_c_stdio = 0;
  config.parse_argv = 0;
  config.write_bytecode = 0;
  // The order of a set of strings must be the same in every run.
  config.use_hash_seed = 1;
  config.hash_seed = 0;
  // Else Python looks for its library beside the first python3 on the PATH, which may be another.
  PyStatus status = PyConfig_SetBytesString(&config, &config.program_name, ANCHORSIM_PYTHON);
  if (PyStatus_Exception(status) == 0) status = Py_InitializeFromConfig(&config);
  PyConfig_Clear(&config);
  require_started(status);
}

/// Importing `signal` takes over Ctrl-C, which would then go unheard outside Python code. Doing it
/// now, and undoing it, keeps any later import from doing so.
void keep_interrupt_handler() {
  struct sigaction before {};
  sigaction(SIGINT, nullptr, &before);
  py::module_::import("signal");
  sigaction(SIGINT, &before, nullptr);
}

py::handle make_module() {
  const py::module_ sys = py::module_::import("sys");
  // Standard output belongs to the program's results.
  sys.attr("stdout") = sys.attr("stderr");

  py::object module = py::module_::import("types").attr("ModuleType")("anchorsim");
  module.attr("__file__") = "<anchorsim>";
  sys.attr("modules")["anchorsim"] = module;
  const py::module_ builtins = py::module_::import("builtins");
  builtins.attr("exec")(builtins.attr("compile")(runtime_source, module.attr("__file__"), "exec"),
                        module.attr("__dict__"));
  bind_view(module);
  return module.release();
}

/// Flushes the files that rules left open, and runs their `atexit` functions.
void end_interpreter() {
  [[maybe_unused]] const IgnoreLeaks ignore;
  PyGILState_Ensure();
  Py_FinalizeEx();
}

py::handle start() {
  start_interpreter();
  py::handle module;
  try {
    keep_interrupt_handler();
    module = make_module();
  } catch (const py::error_already_set& error) {
    throw std::runtime_error(std::string("Python cannot start: ") + error.what());
  }
  PyEval_SaveThread();
  std::atexit(end_interpreter);
  return module;
}

}  // namespace

void with_python(const std::function<void(py::handle module)>& work) {
  [[maybe_unused]] const IgnoreLeaks ignore;
  static const py::handle module = start();
  const py::gil_scoped_acquire lock;
  try {
    work(module);
  } catch (const py::error_already_set& error) {
    const py::object trace = error.trace() ? error.trace() : py::none();
    throw std::runtime_error(module.attr("_describe")(error.value(), trace).cast<std::string>());
  }
}

Held hold(py::object object) {
  return {new py::object(std::move(object)), [](py::object* held) {
            const py::handle handle = held->release();
            delete held;
            if (Py_IsInitialized() != 0) with_python([&](py::handle) { handle.dec_ref(); });
          }};
}

}  // namespace anchorsim::python
