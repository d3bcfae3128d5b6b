// Python keeps pointers where the leak checker cannot see them.
#pragma once

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace anchorsim::python {

/// What is allocated while one exists is never called a leak.
struct IgnoreLeaks {
#ifdef __SANITIZE_ADDRESS__
  __lsan::ScopedDisabler disabler;
#endif
};

}  // namespace anchorsim::python
