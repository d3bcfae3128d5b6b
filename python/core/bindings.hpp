// Adds framework/api to the module. _core.pyi describes what Python then sees.
#pragma once

#include "anchorsim/framework/api/run.hpp"
#include "call.hpp"
#include "request_reader.hpp"

namespace anchorsim::python {

/// A function for each command, and the class Log.
void bind_commands(py::module_& module);
/// The class SteppedRun.
void bind_stepped_run(py::module_& module);

// `run` and a stepped run share these.

api::RunRequest read_run_request(RequestReader& given);
/// Warns if the verifier found violations. Does not need the interpreter's lock.
void warn_if_unsafe(const api::RunResult& result, Call& call);
/// Its JSON, its warm-up, and its Log if that is in memory.
py::tuple run_result_to_python(api::RunResult& result);

}  // namespace anchorsim::python
