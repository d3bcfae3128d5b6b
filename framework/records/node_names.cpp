#include "anchorsim/framework/records/node_names.hpp"

#include <algorithm>
#include <set>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

NodeNames::NodeNames(const Layout& layout) {
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) index_.insert(layout.nodes[i].id, i);
  for (const Group& group : layout.groups) {
    if (!group.nodes.empty() && !index_.exact(group.name) && !groups_.exact(group.name)) {
      groups_.insert(group.name, group_names_.size());
    }
    group_names_.push_back(group.name);
    first_members_.push_back(group.nodes.empty() ? NodeId() : group.nodes.front());
  }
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
  if (groups_.find(name)) return in_quotes(name) + " is a group; name one of its nodes";
  return in_quotes(name) + " " + index_.why_not_found(name);
}

std::optional<TripEnd> NodeNames::find_end(std::string_view name, Handles end) const {
  if (auto group = group_names_.empty() ? std::nullopt : groups_.find(name)) {
    const bool has_twin =
        *group + 1 < group_names_.size() && group_names_[*group + 1] == group_names_[*group];
    if (has_twin && end == Handles::dropoff) ++*group;
    return TripEnd{first_members_[*group], id_at<GroupId>(*group)};
  }
  const std::optional<NodeId> node = find(name);
  return node ? std::optional(TripEnd{*node}) : std::nullopt;
}

TripEnd NodeNames::end_at(const Yaml& name, Handles end) const {
  const std::optional<TripEnd> found = find_end(name.text(), end);
  if (!found) name.fail(name.key() + " " + end_not_found(name.text()));
  return *found;
}

std::string NodeNames::end_not_found(std::string_view name) const {
  const std::string group = did_you_mean(name, group_names_);
  return group.empty() ? not_found(name) : in_quotes(name) + " is not in the layout" + group;
}

std::optional<std::vector<NodeId>> nodes_matching(std::string_view pattern, const Layout& layout) {
  std::string prefix = narrow_name(pattern);
  if (!prefix.ends_with('*')) return std::nullopt;
  prefix.pop_back();
  std::vector<NodeId> found;
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    if (narrow_name(layout.nodes[i].id).starts_with(prefix)) found.push_back(id_at<NodeId>(i));
  }
  std::set<std::string_view> aliases;
  for (const Alias& alias : layout.aliases) {
    if (!narrow_name(alias.name).starts_with(prefix)) continue;
    found.push_back(alias.node);
    aliases.insert(alias.name);
  }
  // An imported station with several nodes is an alias of the first, and a group of them all.
  for (const Group& group : layout.groups) {
    if (aliases.contains(group.name))
      found.insert(found.end(), group.nodes.begin(), group.nodes.end());
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::string nothing_matches(std::string_view pattern) {
  const std::string name = narrow_name(pattern);
  return "no node's name starts with " + in_quotes(name.substr(0, name.size() - 1));
}

}  // namespace anchorsim
