// A growing set of anchors that meets the anchor condition for every class of an area.
#pragma once

#include "anchorsim/planner/parking/access.hpp"
#include "anchorsim/planner/parking/anchor_routes.hpp"
#include "anchorsim/planner/parking/place_set.hpp"

namespace anchorsim::parking {

/// What some places leave each class graph of an area, by the exact condition.
struct Assessment {
  /// Each place keeps those of its classes that can use it.
  Assessment(const AreaGraph& area, const std::vector<Place>& tried, bool making_way = false);

  std::vector<Place> places;
  std::vector<ShadowMap> maps;  ///< By graph.
  std::vector<Access> access;   ///< By graph.
  std::size_t kept = 0;         ///< Stations, counted once for each graph.
  std::size_t lost = 0;         ///< If any node may be a station, those in shadows do not count.
  bool viable = true;           ///< The places work together, if need be at the cost of stations.
};

class AnchorSet final : public PlaceSet {
 public:
  /// Enough nodes for the one-way lanes into and out of a parking bay.
  static constexpr std::size_t nodes_of_an_approach = 8;

  /// Starts from the anchors `insisted` on, whatever stations they cost. Later ones cost no more,
  /// except that with `only_the_core`, those outside the core region may go. A `generous` set grows
  /// by places for all classes, and any other by the smallest that will do.
  AnchorSet(const AreaGraph& area, const std::vector<Place>& insisted, bool generous = true,
            bool only_the_core = true);

  std::span<const Place> places() const override { return places_; }
  void take_all(std::span<const Place> wanted) override { take_all(wanted, 0); }
  /// Where any node may be a station, each may cut `loss` nodes off.
  void take_all(std::span<const Place> wanted, std::size_t loss);
  std::size_t effort() const override;

  /// Of the anchors that were insisted on. Absent if there were none.
  const std::optional<Assessment>& start() const { return start_; }
  /// Of the stations that were given, counted once for each graph.
  std::size_t stations_lost() const;
  bool serves_nothing() const;
  /// Anchors can meet the exact condition and yet leave no core region, as one alone in a loop
  /// does.
  bool can_grow();
  /// Tries a place, and says what it would block if it does not fit.
  std::optional<LeftOut> objection_to(const Place& place);

 private:
  bool take_next(Candidates& list, const ClassGraph& graph) override;
  /// Adds or enlarges a place, which must be of use to `user`.
  Verdict put(Place place, const ClassGraph& user, SearchLimits limits, std::size_t loss);
  /// Returns false if the place does not fit now, but may under wider limits.
  bool settle(const Place& place, const ClassGraph& user, SearchLimits limits, std::size_t loss);
  SearchLimits limits_on(std::size_t graph, SearchLimits limits, std::size_t loss) const;
  PlaceIndex index_at(NodeId node) const {
    return std::min<PlaceIndex>(index_[index_of(node)], places_.size());
  }

  const AreaGraph& area_;
  bool generous_;
  bool only_the_core_;
  std::optional<Assessment> start_;
  std::vector<Place> places_;
  std::vector<PlaceIndex> index_;    ///< By node, into `places_`.
  std::vector<double> too_large_;    ///< By node: a buffer that is known to cover a station.
  std::deque<AnchorRoutes> routes_;  ///< By graph. Made on first use.
  std::optional<bool> can_grow_;
  std::size_t off_the_core_ = 0;  ///< Stations that further anchors may cost.
  std::size_t changes_ = 0;
};

}  // namespace anchorsim::parking
