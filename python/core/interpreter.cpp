#include "interpreter.hpp"

#include <stdexcept>
#include <string>

#include "anchorsim/plugins/python/leaks.hpp"

namespace anchorsim::python {

void with_python(const std::function<void(py::handle plugins)>& work) {
  [[maybe_unused]] const IgnoreLeaks ignore;
  const py::gil_scoped_acquire lock;
  static py::handle plugins;  // The lock guards it: an initialiser's own guard could deadlock.
  if (!plugins) plugins = py::module_::import("anchorsim._plugins").release();
  try {
    work(plugins);
  } catch (const py::error_already_set& error) {
    const py::object trace = error.trace() ? error.trace() : py::none();
    throw std::runtime_error(plugins.attr("describe")(error.value(), trace).cast<std::string>());
  }
}

Held hold(py::object object) {
  return {new py::object(std::move(object)), [](py::object* held) {
            const py::handle handle = held->release();
            delete held;
            if (Py_IsInitialized() != 0) with_python([&](py::handle) { handle.dec_ref(); });
          }};
}

py::str text_of(std::string_view text) {
  PyObject* const decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

}  // namespace anchorsim::python
