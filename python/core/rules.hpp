// Rules that are written in Python, as the planner calls them.
#pragma once

#include "anchorsim/planner/registry.hpp"
#include "anchorsim/plugins/python_link.hpp"
#include "interpreter.hpp"

namespace anchorsim::python {

/// Adds an Offer of _plugins.py. Needs the lock. Throws InputError as Registry::add does.
void add_offer(py::handle offer, Registry& registry);

/// The same for each of a list, but for those whose names are taken.
void add_offers_not_taken(py::handle offers, Registry& registry);

extern const PythonLink own_link;

}  // namespace anchorsim::python
