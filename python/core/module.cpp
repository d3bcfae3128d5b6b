// The compiled half of the package, anchorsim._core. _core.pyi describes it.
#include <dlfcn.h>

#include "anchorsim/framework/sim/simgrid_engine.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "call.hpp"
#include "cli/command_line.hpp"
#include "job.hpp"
#include "rules.hpp"
#include "view.hpp"

namespace anchorsim::python {
namespace {

void raise_as(const char* name, const std::exception& error) {
  const py::object type = py::module_::import("anchorsim._errors").attr(name);
  PyErr_SetObject(type.ptr(), text_of(error.what()).ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const RuleError& error) {
    raise_as("RuleError", error);
  } catch (const UsageError& error) {
    raise_as("UsageError", error);
  }
}

py::tuple run_command(py::handle listener, const MemoryFiles& files,
                      const std::vector<std::string>& words) {
  Call call(listener);
  cli::Exit exit{};
  call.carry_out(files, [&] { exit = cli::execute(words); });
  return py::make_tuple(static_cast<int>(exit), call.result());
}

/// Python loads a module privately, which keeps SimGrid's MPI functions from standing in for a real
/// MPI's. So this waits until a compiled plugin needs the symbols of exports.list.
void lend_symbols() {
  Dl_info self{};
  if (dladdr(&own_link, &self) != 0) dlopen(self.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
}

void bind_functions(py::module_& module) {
  module.def("command", run_command);
  module.def("program", [](const std::vector<std::string>& words) {
    const py::gil_scoped_release unlocked;
    return static_cast<int>(cli::run_program(words));
  });
  module.def("set_own_command",
             [](std::vector<std::string> words) { cli::own_command() = std::move(words); });
  module.def("check_offer", [](py::handle offer) {
    Registry registry = builtin_rules();
    add_offer(offer, registry);
  });
  module.def("may_simulate_here", sim::SimGridEngine::allows_this_thread);
  module.def("lend_symbols", lend_symbols);
  module.def("link", [] { return py::capsule(&own_link); });
}

}  // namespace
}  // namespace anchorsim::python

PYBIND11_MODULE(_core, module) {
  using namespace anchorsim::python;
  anchorsim::python_link() = &own_link;
  py::register_local_exception_translator(translate);
  module.attr("version") = ANCHORSIM_VERSION;
  bind_view(module);
  bind_job(module);
  bind_functions(module);
}
