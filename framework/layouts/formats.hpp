// The reader of each foreign format. layout_file.cpp tells which one a file needs.
#pragma once

#include <string_view>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/layouts/builder.hpp"

namespace anchorsim {

bool is_kiva_map(std::string_view text);
bool is_movingai_map(std::string_view text);
bool is_drawn_map(std::string_view text);
/// Of a document with a map of `levels`, which is otherwise an Open-RMF building.
bool is_rmf_navigation_graph(const Yaml& document);

ImportedLayout read_kiva_map(std::string_view text, LayoutBuilder& builder);
ImportedLayout read_movingai_map(std::string_view text, LayoutBuilder& builder);
ImportedLayout read_opentcs(std::string_view text, LayoutBuilder& builder);
ImportedLayout read_lif(const Yaml& document, LayoutBuilder& builder);
ImportedLayout read_rmf(const Yaml& document, LayoutBuilder& builder);
ImportedLayout read_rmf_navigation_graph(const Yaml& document, LayoutBuilder& builder);
ImportedLayout read_nav2(const Yaml& document, LayoutBuilder& builder);

}  // namespace anchorsim
