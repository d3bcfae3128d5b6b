#include "anchorsim/plugins/fork.hpp"

#include <unistd.h>

#include "anchorsim/plugins/python_link.hpp"

namespace anchorsim {

pid_t fork_with_plugins() { return python_link() != nullptr ? python_link()->fork() : fork(); }

void end_plugins_in_child() noexcept {
  if (python_link() != nullptr) python_link()->end_child();
}

}  // namespace anchorsim
