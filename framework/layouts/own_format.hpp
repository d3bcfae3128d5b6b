// Our own layout format: nodes and edges, in a scenario or in a file of their own.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/layouts/layout_file.hpp"

namespace anchorsim {

/// The version that a layout file states as `format`.
constexpr int layout_file_version = 1;

/// Reads the keys nodes, edges, levels, lifts, zones, aliases, groups and walls of `section`, and
/// ignores others.
ImportedLayout read_inline_layout(const Yaml& section, const LayoutOptions& options = {});

/// A list of points, each [x, y].
std::vector<Arc::Point> read_points(const Yaml& list);

/// The `facing` of an edge.
Facing read_facing(const Yaml& edge);

/// The `via` of an edge.
std::vector<Arc::Point> read_via(const Yaml& edge);

/// The `only` of an edge.
std::vector<std::string> read_only(const Yaml& edge);

/// The keys that read_node_keys() reads, after `others`.
std::vector<std::string> node_keys_and(std::vector<std::string> others);

/// Lays the keys that say what a node is for over `node`.
void read_node_keys(const Yaml& keys, Node& node);

/// A layout file that reads back to `source.layout`, headed by the notes as comments.
/// Throws InputError if it would be too large to read.
std::string layout_as_yaml(const ImportedLayout& source);

}  // namespace anchorsim
