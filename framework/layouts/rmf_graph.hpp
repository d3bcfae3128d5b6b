// What Open-RMF's building files and navigation graphs share: vertices, lanes and lifts.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/layouts/graph_choice.hpp"
#include "anchorsim/framework/layouts/rmf_frames.hpp"

namespace anchorsim::rmf {

bool flag_of(const Yaml& item, std::string_view key);
std::string word_of(const Yaml& item, std::string_view key);

/// To a tenth of a millimetre, which is finer than any drawing and keeps converted files readable.
Arc::Point rounded(Point metres);

/// Collects the graph of one fleet, or those of several.
class Graph {
 public:
  struct LiftStop {
    NodeId node{};
    std::size_t storey = 0;  ///< Counts the floors that the lift passes, too.
  };

  explicit Graph(LayoutBuilder& builder) : builder_(builder), choice_(builder) {}

  GraphChoice& choice() { return choice_; }

  /// The vertex at `index` in the list of `floor`, at a position in metres. `graph` is the only
  /// one that it lies on, if that is known.
  NodeId add_vertex(const Yaml& floor, std::size_t index, const std::string& name, Point at,
                    const std::optional<std::string>& graph = {});
  /// `nodes` has the node of each vertex of the lane's floor.
  void add_lane(const Yaml& lane, std::span<const NodeId> nodes, bool is_two_way,
                const std::string& graph = "");
  /// Joins each stop to the next, for the graphs that ride. `shaft` has every node inside the
  /// lift, stop or not.
  void add_lift(const std::string& name, std::span<const LiftStop> stops,
                std::span<const NodeId> shaft, std::size_t line,
                const std::vector<std::string>& riders = {""});
  void add_two_way(const Arc& arc, const std::string& graph, std::size_t line);

  ImportedLayout finish(std::string format);

 private:
  void add_robot(const Yaml& vertex, NodeId node, const std::optional<std::string>& graph);

  LayoutBuilder& builder_;
  GraphChoice choice_;
  /// The simulated robots, by their graph and their model.
  std::map<std::pair<std::optional<std::string>, std::string>, std::vector<ListedVehicle>> robots_;
  std::vector<Alias> aliases_;                                ///< Added once all ids are known.
  std::map<std::string, std::vector<StationNode>> stations_;  ///< Likewise.
};

/// Refuses a file with more levels or lifts than LayoutLimits allows.
void check_counts(const Yaml& document, const LayoutBuilder& builder);

}  // namespace anchorsim::rmf
