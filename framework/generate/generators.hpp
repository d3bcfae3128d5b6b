// Layouts made from a few numbers: the paper's grid, and a warehouse.
#pragma once

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// The layout of `layout.grid`. As in the paper, `size` counts squares, so a side has one node
/// more. The nodes round the edge are anchors, with no corners and no lanes between them.
Layout paper_grid(const Yaml& section);

/// The layout of `layout.warehouse`. Its parking bays are dead ends, at least `buffer` from one
/// another and from any lane, so that it meets the anchor condition.
Layout warehouse(const Yaml& section, double buffer);

}  // namespace anchorsim
