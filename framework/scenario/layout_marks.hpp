// What a scenario marks on a layout from any source: groups, chargers, and the lanes of classes.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/scenario/edits.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// `layout.groups`, in which "Dock*" stands for all nodes whose names start so. A group takes the
/// place of a layout file's group of the same name.
void add_groups(Yaml groups, Layout& layout);

/// `layout.chargers`. They are added anchors too, but for those that an edit has removed.
void add_chargers(const Yaml& chargers, Layout& layout, AnchorEdits& anchors);

/// Spells each class in Arc::only as the fleet does. A class that the fleet lacks is refused where
/// the scenario's `layout` section names it, and gets a warning where a file does.
void match_lane_classes(const Yaml& section, const std::vector<std::string>& classes,
                        Layout& layout, std::vector<std::string>& warnings);

}  // namespace anchorsim
