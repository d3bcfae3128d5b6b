// Changes to a layout that a scenario makes without redrawing it: `layout.edits`.
#pragma once

#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/layouts/layout_file.hpp"

namespace anchorsim {

/// What the edits ask of the choice of anchors. No node is in both lists.
struct AnchorEdits {
  std::vector<NodeId> added;
  std::vector<NodeId> removed;
};

/// The level that a value names. It may be absent where the layout has only one.
LevelId read_level(const Yaml& name, const Layout& layout);

/// Applies the edits in order. Every node keeps its NodeId: a closed one stays, without its lanes,
/// so that a demand for it is rejected rather than taken for a misprint.
AnchorEdits apply_edits(const Yaml& edits, ImportedLayout& imported);

}  // namespace anchorsim
