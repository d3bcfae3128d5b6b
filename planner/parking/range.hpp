// Where the vehicles of one class can park and work, and what keeps them from other places.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "anchorsim/planner/parking/covering.hpp"

namespace anchorsim::siting {

/// Anchors and stations that meet the anchor condition together, with other anchors occupied too.
struct Range {
  std::vector<NodeId> slots;
  std::vector<NodeId> stations;
  NodeId hub{};  ///< A node that a vehicle reaches from each of the slots, and comes back from.
};

struct RangeTask {
  std::vector<bool> territory;  ///< By node: the strongly connected component to keep to.
  std::span<const NodeId> slots;
  std::span<const NodeId> stations;
  std::size_t vehicles = 0;
};

/// The range with the most stations of those that have room for the vehicles. `lanes` has only the
/// class's arcs. `shadows` are those of the slots, or none if the slots are never occupied.
Range find_range(const Layout& lanes, const RangeTask& task, std::span<const Shadow> shadows);

/// What lies between a class and a node. With neither, no lanes lead there and back.
struct Hindrance {
  std::optional<ArcId> barred;
  std::optional<NodeId> parked;
};

/// Such as `the lane from "A" to "B" is only for "cart"`.
std::string describe(const Layout& layout, const Hindrance& hindrance);

class Hindrances {
 public:
  /// Searches the whole layout, for the routes with the fewest barred lanes and then shadows.
  Hindrances(const Layout& layout, const std::string& class_name, const Covering& parked,
             NodeId hub);

  Hindrance before(NodeId node) const;

 private:
  std::array<std::vector<std::optional<Hindrance>>, 2> found_;
};

}  // namespace anchorsim::siting
