// Which of a source's graphs are read, and which classes may drive on the lanes of each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/layouts/builder.hpp"

namespace anchorsim {

/// The graphs are those that the options ask for, else the one with the most nodes.
class GraphChoice {
 public:
  /// For a source with no choice: its one graph has no name.
  explicit GraphChoice(LayoutBuilder& builder) : builder_(builder) {}

  /// `kind` is what the format calls a graph.
  void choose(const std::map<std::string, std::size_t>& sizes, std::string_view kind);

  const std::vector<std::string>& graphs() const { return graphs_; }
  bool has(const std::string& graph) const;

  /// Adds an arc for the classes on `graph`. Where another graph has the same arc, they share it.
  ArcId add_arc(const std::string& graph, const Arc& arc, std::size_t line);

 private:
  struct ArcOrder {
    bool operator()(const Arc& a, const Arc& b) const;
  };
  struct SharedArc {
    ArcId id{};
    std::uint64_t classes = 0;  ///< A bit for each of classes_.
  };

  LayoutBuilder& builder_;
  std::vector<std::string> graphs_{""};
  std::vector<ClassGraph> classes_;
  std::map<Arc, SharedArc, ArcOrder> arcs_;
};

}  // namespace anchorsim
