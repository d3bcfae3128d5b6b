// The program as the module anchorsim._program, which `python -m anchorsim` and pip's command run.
// Python rules then run in the interpreter that is already there, with its packages.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "anchorsim/plugins/python_link.hpp"
#include "cli/command_line.hpp"

PYBIND11_MODULE(_program, module) {
  using Words = std::vector<std::string>;
  module.def("main", [](const Words& program, const Words& words, const pybind11::capsule& link) {
    anchorsim::python_link() = link.get_pointer<const anchorsim::PythonLink>();
    const pybind11::gil_scoped_release unlocked;
    return static_cast<int>(anchorsim::cli::run_program(program, words));
  });
}
