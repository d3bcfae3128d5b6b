// One pass at finding room for classes that keep to different lanes, a vehicle at a time.
//
// It does not depend on the size of the fleet but for where it stops. So if a fleet fits, every
// smaller one of the same proportions does.
#pragma once

#include <map>

#include "anchorsim/planner/parking/allotment.hpp"
#include "anchorsim/planner/parking/joint_parking.hpp"
#include "anchorsim/planner/parking/slot_choice.hpp"

namespace anchorsim::siting {

struct Tactics {
  enum class Marks : std::uint8_t { win, give_way, unused };

  Marks marks = Marks::give_way;
  std::size_t packing = 0;  ///< See JointParking.
  Care care = Care::none;   ///< For slots, in an area that has too few anchors.
  /// No such slot may block a lane that only some of the area's classes use.
  bool spares_own_lanes = true;
};

class Deal {
 public:
  /// Deals the wished fleet, or as much of it as fits. `site` must outlive this.
  Deal(const Terrains& site, Tactics tactics);

  /// Its site has the anchors and slots, with those that the vehicles take first, and no stations.
  SiteChoice choice() const;

  /// The pieces in which slots might give more chargers, a spare place, or stations to stay at,
  /// or win back a station that a charger has cost.
  std::vector<std::uint32_t> pieces_to_improve(const std::vector<LeftOut>& dropped_stations) const;
  /// Chooses a piece's places anew, on the lanes that all its classes share.
  void use_common_lanes(std::uint32_t piece);
  void take_back_common_lanes(std::uint32_t piece) { commons_.erase(piece); }

 private:
  struct Common {
    LaneSet lanes;
    SiteWishes wishes;
    std::size_t room = 0;
    std::size_t anchored_room = 0;
  };

  void deal_fleet();
  std::vector<std::size_t> postings_for(ClassId id, std::optional<NodeId> origin) const;
  bool find_anchor(std::size_t posting);
  bool find_slot(std::size_t posting);
  void find_spares();
  std::uint32_t piece_of(std::size_t posting) const;
  std::size_t vehicles_in(std::uint32_t piece) const;
  std::vector<NodeId> anchors_in(std::uint32_t piece) const;
  std::vector<NodeId> anchors_of(std::size_t posting) const;
  SiteChoice choose_on(const Common& common, std::size_t vehicles) const;
  Problem no_room_for(ClassId id, const SiteChoice& choice) const;

  const Terrains& site_;
  Tactics tactics_;
  JointParking parking_;
  Allotment allotment_;
  std::size_t offered_ = 0;            ///< How many anchors the allotment knows.
  std::vector<std::size_t> vehicles_;  ///< By posting.
  std::vector<bool> lacks_spare_;      ///< By posting.
  std::map<std::uint32_t, Common> commons_;
  std::size_t room_ = 0;
  std::size_t anchored_room_ = 0;
  std::optional<ClassId> left_over_;  ///< The class of the first vehicle that did not fit.
};

}  // namespace anchorsim::siting
