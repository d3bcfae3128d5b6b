#include "anchorsim/framework/io/node_names.hpp"

#include <algorithm>

#include "anchorsim/framework/io/text.hpp"
#include "anchorsim/framework/io/yaml.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

NodeNames::NodeNames(const Layout& layout) {
  const auto for_each_name = [&](const auto& take) {
    for (std::size_t i = 0; i < layout.nodes.size(); ++i)
      take(layout.nodes[i].id, id_at<NodeId>(i));
    for (const Alias& alias : layout.aliases) take(alias.name, alias.node);
  };
  nodes_.reserve(layout.nodes.size() + layout.aliases.size());
  for_each_name([&](const std::string& name, NodeId node) { nodes_.emplace(name, node); });
  for_each_name([&](const std::string& name, NodeId node) {
    if (trimmed(name).size() < name.size()) nodes_.emplace(trimmed(name), node);
  });
}

std::optional<NodeId> NodeNames::find(std::string_view name) const {
  auto found = nodes_.find(std::string(name));
  if (found == nodes_.end()) found = nodes_.find(std::string(trimmed(name)));
  return found == nodes_.end() ? std::nullopt : std::optional(found->second);
}

NodeId NodeNames::at(const Yaml& name) const {
  const std::optional<NodeId> node = find(name.text());
  if (!node) name.fail(name.key() + " " + not_found(name.text()));
  return *node;
}

std::string NodeNames::not_found(std::string_view name) const {
  std::vector<std::string> known;
  known.reserve(nodes_.size());
  for (const auto& entry : nodes_) known.push_back(entry.first);
  std::sort(known.begin(), known.end());
  return in_quotes(name) + " is not in the layout" + did_you_mean(name, known);
}

}  // namespace anchorsim
