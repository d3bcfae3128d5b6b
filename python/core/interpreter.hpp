// Safe ways to call into Python, and to hold its objects, from code that runs without its lock.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <memory>
#include <string_view>

namespace anchorsim::python {

namespace py = pybind11;

/// Runs `work` with the interpreter's lock and the module `anchorsim._plugins`. A Python exception
/// becomes a std::runtime_error that holds its traceback.
void with_python(const std::function<void(py::handle plugins)>& work);

/// A Python object that may be copied and destroyed without the lock, even after Python has ended.
using Held = std::shared_ptr<py::object>;
Held hold(py::object object);

/// A name or a message need not be valid UTF-8.
py::str text_of(std::string_view text);

}  // namespace anchorsim::python
