// Starts Python inside the program, and has it import the package. Only this library links Python.
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include "anchorsim/plugins/plugin.hpp"
#include "anchorsim/plugins/python/leaks.hpp"
#include "anchorsim/plugins/python_link.hpp"

namespace anchorsim::python {
namespace {

/// The package is this installation's own, whatever else is on the path. Importing `signal` takes
/// over Ctrl-C; doing it now, and undoing it, keeps any later import from doing so.
constexpr const char* first_steps = R"(
import signal, sys
sys.stdout = sys.stderr  # Standard output belongs to the program's results.
sys.path.insert(0, packages)
try:
    import anchorsim._plugins
    link = anchorsim._plugins.enter_program()
except Exception as error:
    failure = ascii(error)
sys.path.remove(packages)
)";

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

/// Flushes the files that rules left open, and runs their `atexit` functions.
void end_interpreter() {
  [[maybe_unused]] const IgnoreLeaks ignore;
  PyGILState_Ensure();
  Py_FinalizeEx();
}

struct Started {
  const PythonLink* link = nullptr;
  std::string failure = "no reason is given";
};

Started start(const char* packages) {
  [[maybe_unused]] const IgnoreLeaks ignore;
  start_interpreter();
  struct sigaction interrupt {};
  sigaction(SIGINT, nullptr, &interrupt);
  PyObject* const names = Py_BuildValue("{sN}", "packages", PyUnicode_DecodeFSDefault(packages));
  PyDict_SetItemString(names, "__builtins__", PyEval_GetBuiltins());
  Py_XDECREF(PyRun_String(first_steps, Py_file_input, names, names));
  PyErr_Clear();
  sigaction(SIGINT, &interrupt, nullptr);

  Started started;
  if (PyObject* const link = PyDict_GetItemString(names, "link")) {
    started.link = static_cast<const PythonLink*>(PyCapsule_GetPointer(link, nullptr));
  } else if (PyObject* const failure = PyDict_GetItemString(names, "failure")) {
    started.failure = PyUnicode_AsUTF8(failure);
  }
  Py_DECREF(names);
  PyEval_SaveThread();
  std::atexit(end_interpreter);
  return started;
}

}  // namespace
}  // namespace anchorsim::python

// The bridge has no rules of its own: the loader checks its stamp and calls the function below.
ANCHORSIM_PLUGIN(/*registry*/) {}

extern "C" [[gnu::visibility("default")]] const anchorsim::PythonLink* anchorsim_python_start(
    const char* packages) {
  static const auto started = anchorsim::python::start(packages);
  if (started.link != nullptr) return started.link;
  throw std::runtime_error(std::string("Python cannot import anchorsim from ") + packages + ": " +
                           started.failure);
}
