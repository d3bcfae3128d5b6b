// The compiled half of the package, anchorsim._core. _core.pyi describes it.
#include <dlfcn.h>

#include "anchorsim/framework/sim/simgrid_engine.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "bindings.hpp"
#include "rules.hpp"
#include "view.hpp"

namespace anchorsim::python {
namespace {

template <class... Extra>
void raise_as(const char* name, std::string_view message, const Extra&... extra) {
  const py::object type = py::module_::import("anchorsim._errors").attr(name);
  PyErr_SetObject(type.ptr(), type(text_of(message), extra...).ptr());
}

void raise_input_error(const InputError& error) {
  const std::string key = error.option();
  const py::object option = key.empty() ? py::object(py::none()) : text_of(argument_name(key));
  raise_as("InputError", error.message().spelled(as_argument), option);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_input_error(error);
  } catch (const RuleError& error) {
    raise_as("RuleError", error.what());
  } catch (const UsageError& error) {
    raise_as("UsageError", error.what());
  }
}

/// Python loads a module privately, which keeps SimGrid's MPI functions from standing in for a real
/// MPI's. So this waits until a compiled plugin needs the symbols of exports.list.
void lend_symbols() {
  Dl_info self{};
  if (dladdr(&own_link, &self) != 0) dlopen(self.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
}

void bind_functions(py::module_& module) {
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
  bind_commands(module);
  bind_stepped_run(module);
  bind_functions(module);
}
