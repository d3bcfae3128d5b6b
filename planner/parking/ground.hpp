// What is known of a layout before any anchor is chosen.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "anchorsim/planner/links/shadows.hpp"
#include "anchorsim/planner/parking/lanes.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim::siting {

class Ground {
 public:
  /// `layout` must outlive this.
  Ground(const Layout& layout, const SiteWishes& wishes);

  const Layout& layout() const { return layout_; }
  const Lanes& lanes() const;
  Shadow shadow(NodeId node) const;

  /// The main strongly connected component: the largest, and of equals the one with most stations
  /// and anchors.
  const std::vector<NodeId>& main() const { return main_; }
  bool in_main(NodeId node) const { return in_main_[index_of(node)]; }
  /// Whether the scenario has ruled the node out as a place to park.
  bool removed(NodeId node) const { return barred_[index_of(node)]; }
  bool barred(NodeId node) const { return removed(node) || layout_[node].no_wait; }
  /// Those of the main component where vehicles may park. None for a fleet with no batteries.
  const std::vector<NodeId>& chargers() const { return chargers_; }
  /// Why a node outside the main component is so.
  LeftOut outsider(NodeId node) const;

 private:
  const Layout& layout_;
  Shadows shadows_;
  std::vector<NodeId> main_;
  std::vector<bool> in_main_;
  std::vector<bool> barred_;
  std::vector<NodeId> chargers_;

  // Made on demand: a layout whose marks all serve needs none of these.
  mutable std::optional<Lanes> lanes_;
  mutable std::array<std::vector<bool>, 2> joined_to_main_;
  mutable std::unordered_map<NodeId, Shadow> small_shadows_;
};

}  // namespace anchorsim::siting
