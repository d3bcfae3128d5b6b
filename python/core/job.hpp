// One run, from its loading to its result. _core.pyi describes it.
#pragma once

#include "interpreter.hpp"

namespace anchorsim::python {

/// Adds the class Job to the module.
void bind_job(py::handle module);

}  // namespace anchorsim::python
