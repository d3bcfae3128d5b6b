#include "anchorsim/framework/scenario/layout_marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/layouts/groups.hpp"
#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/framework/records/node_names.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

std::span<const Yaml> one_or_many(const Yaml& names) {
  return names.is_scalar() ? std::span(&names, 1) : names.items();
}

/// Reads lists of nodes, in which a name such as "Dock*" stands for all that start so.
class NodeLists {
 public:
  explicit NodeLists(const Layout& layout) : layout_(layout), names_(layout) {}

  /// In the order given, each once. A single name needs no list round it.
  std::vector<NodeId> read(const Yaml& list) {
    std::vector<NodeId> nodes;
    std::set<NodeId> seen;
    for (const Yaml& item : one_or_many(list)) {
      for (const NodeId node : called(item)) {
        if (seen.insert(node).second) nodes.push_back(node);
      }
    }
    return nodes;
  }

 private:
  static constexpr std::size_t max_patterns = 1000;
  static constexpr std::size_t max_compared = 20'000'000;
  static constexpr std::size_t max_matched = 2'000'000;

  std::vector<NodeId> called(const Yaml& name) {
    if (const std::optional<NodeId> node = names_.find(name.text())) return {*node};
    const std::size_t most = std::min(max_patterns, max_compared / layout_.nodes.size());
    if (++patterns_ > most) {
      name.fail(fmt::format("this layout allows {} names that end in *; list the nodes", most));
    }
    std::optional<std::vector<NodeId>> found = nodes_matching(name.text(), layout_);
    if (!found)
      name.fail(fmt::format("in {}, {}", in_quotes(name.key()), names_.not_found(name.text())));
    if (found->empty()) name.fail(nothing_matches(name.text()));
    matched_ += found->size();
    if (matched_ > max_matched) {
      name.fail(fmt::format("the names that end in * stand for over {} nodes in all", max_matched));
    }
    return std::move(*found);
  }

  const Layout& layout_;
  NodeNames names_;
  std::size_t patterns_ = 0;
  std::size_t matched_ = 0;
};

void refuse_unknown_classes(const Yaml& lane, const std::vector<std::string>& classes) {
  const Yaml only = lane["only"];
  for (const Yaml& name : one_or_many(only)) {
    read_class_name(name, classes);
  }
}

}  // namespace

void add_groups(Yaml groups, Layout& layout) {
  if (groups.entries().empty()) return;
  NodeLists lists(layout);
  std::set<std::string> names;
  const auto spelled_out = [&](const Yaml& list) {
    const auto is_pattern = [](const Yaml& name) { return name.text().ends_with('*'); };
    if (std::ranges::none_of(one_or_many(list), is_pattern)) return list;
    std::vector<Yaml> ids;
    for (const NodeId node : lists.read(list)) ids.push_back(list.with_text(layout[node].id));
    return list.with_none().with_items(std::move(ids));
  };
  for (const Yaml written = groups; const Yaml& entry : written.entries()) {
    names.insert(narrow_name(entry.key()));
    Yaml members = entry.is_map() ? entry : spelled_out(entry);
    for (const Yaml& side : entry.is_map() ? entry.entries() : std::span<const Yaml>())
      members = members.with(side.key(), spelled_out(side));
    if (members.dump() != entry.dump()) groups = groups.with(entry.key(), members);
  }
  std::erase_if(layout.groups,
                [&](const Group& group) { return names.contains(narrow_name(group.name)); });
  read_groups(groups, layout);
}

void add_chargers(const Yaml& chargers, Layout& layout, AnchorEdits& anchors) {
  if (!chargers) return;
  const std::set<NodeId> added(anchors.added.begin(), anchors.added.end());
  const std::set<NodeId> removed(anchors.removed.begin(), anchors.removed.end());
  for (const NodeId id : NodeLists(layout).read(chargers)) {
    if (removed.contains(id)) continue;
    Node& node = layout.nodes[index_of(id)];
    node.charger = node.anchor = true;
    node.no_wait = false;
    if (!added.contains(id)) anchors.added.push_back(id);
  }
}

void match_lane_classes(const Yaml& section, const std::vector<std::string>& classes,
                        Layout& layout, std::vector<std::string>& warnings) {
  if (!classes.empty()) {
    for (const Yaml& edge : section["edges"].items()) refuse_unknown_classes(edge, classes);
    for (const Yaml& edit : section["edits"].items()) {
      refuse_unknown_classes(edit["add_lane"], classes);
      refuse_unknown_classes(edit["limit_classes"], classes);
    }
  }
  std::map<std::string, std::optional<ClassId>> meanings;
  std::vector<std::string> unknown;
  for (Arc& arc : layout.arcs) {
    for (std::string& name : arc.only) {
      const auto [meaning, is_new] = meanings.try_emplace(name);
      std::optional<ClassId>& found = meaning->second;
      if (is_new) found = find_class(name, classes);
      if (is_new && !found) unknown.push_back(name);
      if (found) name = classes[index_of(*found)];
    }
  }
  if (unknown.empty()) return;
  warnings.push_back(
      classes.empty()
          ? fmt::format("the fleet has no classes, so it also uses the lanes that are only for {}",
                        first_few(unknown))
          : fmt::format("the layout keeps lanes for classes that the fleet does not have: {}{}",
                        first_few(unknown), did_you_mean(unknown.front(), classes)));
}

}  // namespace anchorsim
