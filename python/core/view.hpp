// The View as Python sees it.
#pragma once

#include <memory>

#include "anchorsim/planner/rules.hpp"
#include "interpreter.hpp"

namespace anchorsim::python {

/// A call that was made at the wrong time, or from the wrong thread.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Adds the classes View, Random, Fleet and Battery to the module.
void bind_view(py::handle module);

/// Lends a View to Python for its own lifetime. If Python keeps the object for longer, using it
/// raises an exception.
class ViewLoan {
 public:
  explicit ViewLoan(const View& view) : slot_(std::make_shared<const View*>(&view)) {}
  ~ViewLoan() { *slot_ = nullptr; }
  ViewLoan(const ViewLoan&) = delete;
  ViewLoan& operator=(const ViewLoan&) = delete;

  py::object object() const;

 private:
  std::shared_ptr<const View*> slot_;
};

}  // namespace anchorsim::python
