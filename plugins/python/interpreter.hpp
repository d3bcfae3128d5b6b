// The process's one Python interpreter, and safe ways to call into it and to hold its objects.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <memory>

namespace anchorsim::python {

namespace py = pybind11;

/// Runs `work` with the `anchorsim` module and the interpreter's lock, starting Python if need be.
/// A Python exception becomes a std::runtime_error that holds its traceback.
void with_python(const std::function<void(py::handle module)>& work);

/// A Python object that may be copied and destroyed without the lock, even after Python has ended.
using Held = std::shared_ptr<py::object>;
Held hold(py::object object);

}  // namespace anchorsim::python
