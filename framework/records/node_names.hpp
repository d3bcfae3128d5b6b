// Finds a layout's nodes by the names that users give them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

class Yaml;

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

 private:
  NameIndex index_;
};

}  // namespace anchorsim
