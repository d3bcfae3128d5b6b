// Which level each node of a LIF file is on, from its layout's layoutLevelId and its own mapId.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/layouts/builder.hpp"

namespace anchorsim {

/// A layoutLevelId names the level of a layout that lies on one map. Otherwise each map is a level.
class LifLevels {
 public:
  explicit LifLevels(const std::vector<Yaml>& layouts);

  /// Of a node of the layout at that index.
  LevelId level_of(const Yaml& node, std::size_t layout, LayoutBuilder& builder) const;

 private:
  struct Part {
    std::string level;
    std::set<std::string> maps;
  };

  std::string name_of(const Yaml& node, const Part& part, LayoutBuilder& builder) const;

  std::vector<Part> parts_;  ///< One for each layout.
  /// Each map of the file, with the layoutLevelId that stands for it, if one does.
  std::map<std::string, std::string> maps_;
};

}  // namespace anchorsim
