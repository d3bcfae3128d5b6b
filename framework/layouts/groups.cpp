#include "anchorsim/framework/layouts/groups.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

std::vector<NodeId> read_members(const Yaml& list, const std::string& name,
                                 const NameIndex& places) {
  if (!list.is_list() || list.items().empty()) {
    list.fail(
        fmt::format("group {} must list its nodes, as in [Dock-4, Dock-5] or "
                    "{{pickup: [Out], dropoff: [In]}}",
                    name));
  }
  std::vector<NodeId> nodes;
  std::set<NodeId> seen;
  for (const Yaml& item : list.items()) {
    const std::optional<std::size_t> node = places.find(item.text());
    if (!node) {
      item.fail(fmt::format("group {} names the node {}, which {}", name, in_quotes(item.text()),
                            places.why_not_found(item.text())));
    }
    if (!seen.insert(nodes.emplace_back(id_at<NodeId>(*node))).second) {
      item.fail(fmt::format("{} is in group {} twice", in_quotes(item.text()), name));
    }
  }
  return nodes;
}

}  // namespace

void read_groups(const Yaml& groups, Layout& layout) {
  if (groups.entries().empty()) return;
  NameIndex places;
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) places.insert(layout.nodes[i].id, i);
  for (const Alias& alias : layout.aliases) places.insert(alias.name, index_of(alias.node));
  std::set<std::string> names;
  for (const Group& group : layout.groups) names.insert(narrow_name(group.name));
  for (const Yaml& entry : groups.entries()) {
    const std::string name = in_quotes(entry.key());
    if (trimmed(entry.key()).empty()) entry.fail("a group's name is empty");
    if (!names.insert(narrow_name(entry.key())).second) {
      entry.fail(fmt::format("the layout already has a group {}", name));
    }
    std::set<NodeId> members;
    const auto add = [&](const Yaml& list, Handles handles) {
      layout.groups.push_back({entry.key(), read_members(list, name, places), handles});
      members.insert(layout.groups.back().nodes.begin(), layout.groups.back().nodes.end());
    };
    if (entry.is_map()) {
      entry.allow_only({"pickup", "dropoff"});
      for (const Handles end : {Handles::pickup, Handles::dropoff}) {
        if (entry[name_of(end)]) add(entry[name_of(end)], end);
      }
    }
    if (members.empty()) add(entry, Handles::both);
    const std::optional<std::size_t> namesake = places.find(entry.key());
    if (namesake && (!members.contains(id_at<NodeId>(*namesake)) ||
                     narrow_name(layout.nodes[*namesake].id) == narrow_name(entry.key()))) {
      entry.fail(
          fmt::format("{} is the name of a node too, so a demand could mean either; "
                      "rename the group",
                      name));
    }
  }
}

void join_groups(Layout& layout) {
  const std::vector<Group> groups = std::exchange(layout.groups, {});
  for (auto first = groups.begin(); first != groups.end();) {
    const auto last = std::find_if(first, groups.end(),
                                   [&](const Group& each) { return each.name != first->name; });
    Group plain{first->name, {}};
    std::map<NodeId, Handles> listed_for;
    for (const Group& end : std::span(first, last)) {
      for (const NodeId node : end.nodes) {
        const auto [entry, is_new] = listed_for.emplace(node, end.handles);
        if (is_new) plain.nodes.push_back(node);
        if (!is_new) entry->second = Handles::both;
      }
    }
    if (std::ranges::all_of(listed_for, [&](const auto& each) {
          return layout[each.first].handles == each.second;
        })) {
      layout.groups.push_back(std::move(plain));
    } else {
      layout.groups.insert(layout.groups.end(), first, last);
    }
    first = last;
  }
}

void split_groups(Layout& layout) {
  for (Group& group : std::exchange(layout.groups, {})) {
    const auto does_both = [&](NodeId node) { return layout[node].handles == Handles::both; };
    const std::size_t before = layout.groups.size();
    for (const Handles end : {Handles::pickup, Handles::dropoff}) {
      if (!serves(group.handles, end) || std::ranges::all_of(group.nodes, does_both)) continue;
      Group side{group.name, group.nodes, end};
      std::erase_if(side.nodes, [&](NodeId node) { return !serves(layout[node].handles, end); });
      if (!side.nodes.empty()) layout.groups.push_back(std::move(side));
    }
    // With no member that serves its end, it stays, so that its demands are rejected by name.
    if (layout.groups.size() == before) layout.groups.push_back(std::move(group));
  }
}

}  // namespace anchorsim
