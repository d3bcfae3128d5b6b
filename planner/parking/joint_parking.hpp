// A set of anchors that grows one at a time, and meets the anchor condition on every terrain.
#pragma once

#include <deque>
#include <map>

#include "anchorsim/planner/parking/parking.hpp"
#include "anchorsim/planner/parking/terrain.hpp"

namespace anchorsim::siting {

class JointParking {
 public:
  struct Anchor {
    NodeId node{};
    std::vector<bool> usable;  ///< By terrain. To the others it is an obstacle.
  };

  /// The `fixed` anchors stay whatever stations they cost. Other places are tried by convenience
  /// if `packing` is 0, by fewest lanes if it is 1, and else in a random order that it seeds.
  /// `site` must outlive this.
  JointParking(const Terrains& site, const std::vector<NodeId>& fixed, std::size_t packing);

  const std::vector<Anchor>& anchors() const { return anchors_; }
  /// Whether each fixed anchor is of use, and they leave each terrain enough stations.
  bool tolerable() const { return tolerable_; }

  /// Takes the marked places that serve some terrain and harm none.
  void take_marks(std::vector<NodeId> marks);
  /// Takes one more place that is usable on this terrain, if there is any.
  bool top_up(std::size_t terrain);
  /// Vehicles are to make way in this piece, so no further anchor may block any of its lanes.
  void keep_off(std::uint32_t piece) { kept_off_.push_back(piece); }

  /// Why the marked places that were tried did not fit.
  const std::map<NodeId, LeftOut>& refused() const { return refused_; }

 private:
  struct Search {
    bool begun = false;
    std::size_t round = 0;
    std::deque<NodeId> places;
    std::deque<NodeId> later;
  };

  Fitting add(NodeId node, Limits limits, std::optional<std::size_t> for_terrain);
  bool is_kept_off(NodeId node) const;
  bool tired() const;

  const Terrains& site_;
  std::size_t packing_;
  bool stuck_ = false;
  bool tolerable_ = true;
  std::deque<Parking> parkings_;  ///< By terrain.
  std::vector<Search> searches_;
  std::vector<Anchor> anchors_;
  std::vector<std::uint32_t> kept_off_;
  std::map<NodeId, LeftOut> refused_;
};

}  // namespace anchorsim::siting
