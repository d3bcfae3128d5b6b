#include "anchorsim/framework/records/node_names.hpp"

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

NodeNames::NodeNames(const Layout& layout) {
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) index_.insert(layout.nodes[i].id, i);
  for (const Alias& alias : layout.aliases) index_.insert(alias.name, index_of(alias.node));
}

bool NodeNames::add(const std::string& name, NodeId node) {
  return !find(name) && index_.insert(name, index_of(node));
}

std::optional<NodeId> NodeNames::find(std::string_view name) const {
  const std::optional<std::size_t> found = index_.find(name);
  return found ? std::optional(id_at<NodeId>(*found)) : std::nullopt;
}

NodeId NodeNames::at(const Yaml& name) const {
  const std::optional<NodeId> node = find(name.text());
  if (!node) name.fail(name.key() + " " + not_found(name.text()));
  return *node;
}

std::string NodeNames::not_found(std::string_view name) const {
  return in_quotes(name) + " " + index_.why_not_found(name);
}

}  // namespace anchorsim
