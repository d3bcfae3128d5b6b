#include "anchorsim/framework/records/node_names.hpp"

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

namespace {

/// Trimmed, and with ordinary spaces for no-break ones, which look the same.
std::string as_it_looks(std::string_view name) {
  std::string plain(trimmed(name));
  for (std::size_t at = 0; (at = plain.find("\u00A0", at)) != std::string::npos;)
    plain.replace(at, 2, " ");
  return plain;
}

bool has_combining_accent(std::string_view name) {
  return name.find('\xCC') != std::string_view::npos;
}

}  // namespace

NodeNames::NodeNames(const Layout& layout) {
  const auto for_each_name = [&](const auto& take) {
    for (std::size_t i = 0; i < layout.nodes.size(); ++i)
      take(layout.nodes[i].id, id_at<NodeId>(i));
    for (const Alias& alias : layout.aliases) take(alias.name, alias.node);
  };
  nodes_.reserve(layout.nodes.size() + layout.aliases.size());
  for_each_name([&](const std::string& name, NodeId node) { nodes_.emplace(name, node); });
  for_each_name([&](const std::string& name, NodeId node) {
    if (std::string plain = as_it_looks(name); plain != name)
      nodes_.emplace(std::move(plain), node);
  });
}

std::optional<NodeId> NodeNames::find(std::string_view name) const {
  auto found = nodes_.find(std::string(name));
  if (found == nodes_.end()) found = nodes_.find(as_it_looks(name));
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
  const std::string advice = did_you_mean(name, known);
  // Otherwise the advice would look just like the name.
  const bool accents_differ =
      !advice.empty() && has_combining_accent(name) != has_combining_accent(advice);
  return in_quotes(name) + " is not in the layout" + advice +
         (accents_differ ? " One of the two has its accents as separate characters (Unicode NFD)"
                         : "");
}

}  // namespace anchorsim
