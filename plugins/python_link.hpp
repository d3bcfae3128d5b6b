// What the loader and a study's workers need of Python. The package's compiled module supplies it.
#pragma once

#include <sys/types.h>

#include <string>

namespace anchorsim {

class Registry;

struct PythonLink {
  /// Runs a Python file and adds its rules. Throws std::runtime_error with the traceback.
  void (*add_rules)(const char* file, Registry& registry);
  /// These two are described in fork.hpp.
  pid_t (*fork)();
  void (*end_child)();
  /// The source of the user's own modules that a Python file imports.
  std::string (*imported_code)(const char* file);
};

/// Null until Python has imported the package, or a Python plugin has had the bridge start it.
const PythonLink*& python_link();

}  // namespace anchorsim
