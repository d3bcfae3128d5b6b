#include "anchorsim/framework/layouts/lif_levels.hpp"

#include "anchorsim/framework/files/names.hpp"

namespace anchorsim {
namespace {

/// A stray space or another encoding must not make a level, on which vehicles would pass through
/// the others.
std::string lif_place_name(const Yaml& id) { return narrow_name(id.text_or("")); }

}  // namespace

LifLevels::LifLevels(const std::vector<Yaml>& layouts) {
  for (const Yaml& layout : layouts) {
    Part& part = parts_.emplace_back(Part{lif_place_name(layout["layoutLevelId"]), {}});
    for (const Yaml& node : layout["nodes"].items())
      part.maps.insert(lif_place_name(node["mapId"]));
    part.maps.erase("");
    for (const std::string& map : part.maps) {
      std::string& level = maps_[map];
      if (level.empty() && part.maps.size() == 1) level = part.level;
    }
  }
}

std::string LifLevels::name_of(const Yaml& node, const Part& part, LayoutBuilder& builder) const {
  if (!part.level.empty() && part.maps.size() <= 1) return part.level;
  std::string map = part.maps.size() == 1 ? *part.maps.begin() : lif_place_name(node["mapId"]);
  if (map.empty()) {
    if (parts_.size() > 1 || maps_.size() > 1) {
      builder.note("nodes that no layoutLevelId or mapId puts on a level share one",
                   node["nodeId"].text());
    }
    return "";
  }
  if (const std::string& level = maps_.at(map); !level.empty() || maps_.size() == 1) return level;
  builder.note("each mapId is a level, and vehicles on different levels never meet", map);
  return map;
}

LevelId LifLevels::level_of(const Yaml& node, std::size_t layout, LayoutBuilder& builder) const {
  return builder.level(name_of(node, parts_[layout], builder), node.line());
}

}  // namespace anchorsim
