#include "anchorsim/plugins/fork.hpp"

#include <dlfcn.h>
#include <unistd.h>

namespace anchorsim {
namespace {

/// The bridge is loaded globally. Null until a Python plugin has needed it.
template <class Function>
Function* bridge_function(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

}  // namespace

pid_t fork_with_plugins() {
  const auto python_fork = bridge_function<pid_t()>("anchorsim_python_fork");
  return python_fork != nullptr ? python_fork() : fork();
}

void end_plugins_in_child() noexcept {
  if (const auto end = bridge_function<void()>("anchorsim_python_end_child")) end();
}

}  // namespace anchorsim
