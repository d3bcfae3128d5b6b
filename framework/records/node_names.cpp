#include "anchorsim/framework/records/node_names.hpp"

#include <algorithm>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

NodeNames::NodeNames(const Layout& layout) {
  nodes_.reserve(layout.nodes.size() + layout.aliases.size());
  for (std::size_t i = 0; i < layout.nodes.size(); ++i)
    insert(layout.nodes[i].id, id_at<NodeId>(i));
  for (const Alias& alias : layout.aliases) insert(alias.name, alias.node);
}

void NodeNames::insert(const std::string& name, NodeId node) {
  if (!nodes_.emplace(name, node).second) return;
  const auto file_under = [&](Keys& keys, std::string key) {
    if (key == name) return;
    std::optional<NodeId>& owner = keys.emplace(std::move(key), node).first->second;
    if (owner != node) owner.reset();
  };
  file_under(by_normal_name_, normal_name(name));
  file_under(by_narrow_name_, narrow_name(name));
}

bool NodeNames::add(const std::string& name, NodeId node) {
  if (find(name)) return false;
  insert(name, node);
  return true;
}

std::optional<NodeId> NodeNames::find(std::string_view name) const {
  if (const auto exact = nodes_.find(std::string(name)); exact != nodes_.end())
    return exact->second;
  for (const auto& [keys, key] : {std::pair(&by_normal_name_, normal_name(name)),
                                  std::pair(&by_narrow_name_, narrow_name(name))}) {
    if (const auto same = nodes_.find(key); same != nodes_.end()) return same->second;
    if (const auto alike = keys->find(key); alike != keys->end()) return alike->second;
  }
  return std::nullopt;
}

NodeId NodeNames::at(const Yaml& name) const {
  const std::optional<NodeId> node = find(name.text());
  if (!node) name.fail(name.key() + " " + not_found(name.text()));
  return *node;
}

std::string NodeNames::not_found(std::string_view name) const {
  if (by_narrow_name_.contains(narrow_name(name))) {
    return in_quotes(name) +
           " could be any of several nodes, whose names differ only in how they are encoded; "
           "rename one";
  }
  std::vector<std::string> known;
  known.reserve(nodes_.size());
  for (const auto& entry : nodes_) known.push_back(entry.first);
  std::sort(known.begin(), known.end());
  return in_quotes(name) + " is not in the layout" + did_you_mean(normal_name(name), known);
}

}  // namespace anchorsim
