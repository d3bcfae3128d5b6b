// Finds a layout's nodes by the names that users give them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

class Yaml;

/// One end of a demand: a node, or a group and its first member.
struct TripEnd {
  NodeId node{};
  std::optional<GroupId> group;
};

/// An id wins over an alias, and either over a name that only looks the same. Last comes one that
/// differs in the width of its letters. A name that is as like two nodes finds neither.
class NodeNames {
 public:
  explicit NodeNames(const Layout& layout);

  /// For a node that the layout gains. False if the name is taken.
  bool add(const std::string& name, NodeId node);

  std::optional<NodeId> find(std::string_view name) const;
  /// The node that a value names. Throws InputError at the value's place if there is none.
  NodeId at(const Yaml& name) const;
  /// `"Dock 7" is not in the layout; did you mean "Dock-7"?`
  std::string not_found(std::string_view name) const;

  /// As find() and at(), but a group will do too. It wins over an alias, and not over an id. Of two
  /// groups with one name, it is the one for `end`.
  std::optional<TripEnd> find_end(std::string_view name, Handles end = Handles::pickup) const;
  TripEnd end_at(const Yaml& name, Handles end) const;
  std::string end_not_found(std::string_view name) const;

 private:
  NameIndex index_;
  NameIndex groups_;
  std::vector<std::string> group_names_;
  std::vector<NodeId> first_members_;
};

/// For a name such as "Dock*", the nodes whose ids or aliases start so, in the layout's order.
/// Nothing for a name that does not end in a star.
std::optional<std::vector<NodeId>> nodes_matching(std::string_view pattern, const Layout& layout);

/// Why nodes_matching() found none.
std::string nothing_matches(std::string_view pattern);

}  // namespace anchorsim
