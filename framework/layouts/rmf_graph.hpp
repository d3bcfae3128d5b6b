// What Open-RMF's building files and navigation graphs share: vertices, lanes and lifts.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/layouts/rmf_frames.hpp"

namespace anchorsim::rmf {

bool flag_of(const Yaml& item, std::string_view key);
std::string word_of(const Yaml& item, std::string_view key);

/// Collects one fleet's graph.
class Graph {
 public:
  struct LiftStop {
    NodeId node{};
    std::size_t storey = 0;  ///< Counts the floors that the lift passes, too.
  };

  explicit Graph(LayoutBuilder& builder) : builder_(builder) {}

  /// The vertex at `index` in the list of `floor`, at a position in metres.
  NodeId add_vertex(const Yaml& floor, std::size_t index, const std::string& name, Point at);
  /// `nodes` has the node of each vertex of the lane's floor.
  void add_lane(const Yaml& lane, std::span<const NodeId> nodes, bool is_two_way);
  /// Joins each stop to the next. `shaft` has every node inside the lift, stop or not.
  void add_lift(const std::string& name, std::span<const LiftStop> stops,
                std::span<const NodeId> shaft, std::size_t line);

  ImportedLayout finish(std::string format);

 private:
  LayoutBuilder& builder_;
  std::vector<Alias> aliases_;  ///< Added once all ids are known.
};

/// Refuses a file with more levels or lifts than LayoutLimits allows.
void check_counts(const Yaml& document, const LayoutBuilder& builder);

}  // namespace anchorsim::rmf
