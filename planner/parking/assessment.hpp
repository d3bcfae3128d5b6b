// Which of the wanted stations a given set of anchors can serve, by the exact condition.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/planner/parking/ground.hpp"
#include "anchorsim/planner/parking/reach.hpp"

namespace anchorsim::siting {

/// Distinct nodes of the main component.
struct WantedStations {
  std::vector<NodeId> nodes;
  /// None were given, so `nodes` is the whole component and those in shadows are not missed.
  bool open = false;
};

class Assessment {
 public:
  /// `ground` must outlive this.
  Assessment(const Ground& ground, const WantedStations& wanted, std::vector<NodeId> anchors);

  const std::vector<NodeId>& anchors() const { return anchors_; }
  /// The stations with which the anchors meet the condition.
  const std::vector<NodeId>& kept() const { return kept_; }
  std::vector<NodeId> lost() const;

  /// Whether the anchors work together at all, if need be at the cost of some stations.
  bool viable() const;
  bool keeps_all() const { return viable() && lost_.empty(); }
  /// Those of the kept stations that stay connected with every anchor occupied: the largest group.
  std::vector<NodeId> kept_together() const;

  /// Why each of the lost stations is.
  std::vector<LeftOut> explain_losses() const;
  /// Why the anchors are not viable.
  std::vector<Problem> problems() const;

 private:
  struct Loss {
    NodeId station{};
    AnchorIndex missed_by = no_anchor;
  };

  void keep_those_reached_by_all();

  const Ground* ground_;
  bool open_;
  std::vector<NodeId> anchors_;
  std::vector<Shadow> shadows_;
  Reach reach_;
  std::vector<NodeId> in_the_open_;  ///< The wanted stations that no shadow denies to anyone.
  std::vector<NodeId> kept_;
  std::vector<Loss> lost_;
};

}  // namespace anchorsim::siting
