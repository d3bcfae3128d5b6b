// The `layout` section of a scenario: where the layout comes from, and the wishes for its site.
#pragma once

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/layouts/layout_file.hpp"
#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/framework/scenario/edits.hpp"
#include "anchorsim/framework/scenario/files.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim {

/// The keys `cell`, `graph` and `lift_time`.
LayoutOptions read_layout_options(const Yaml& section);

/// The layout from the section's one source, before any edits.
ImportedLayout read_layout_source(const Yaml& section, ScenarioFiles& files, const Fleet& fleet);

/// The keys `anchors` and `stations`, with what the edits asked for. The fleet is left to fill in.
SiteWishes read_site_wishes(const Yaml& section, const NodeNames& names, const AnchorEdits& edits);

/// A listed anchor wins over a layout file's `no_wait`, with a warning, as the scenario's own marks
/// win over all of a file's.
void let_listed_anchors_wait(const SiteWishes& wishes, Layout& layout,
                             std::vector<std::string>& warnings);

}  // namespace anchorsim
