// Chooses the anchors and stations of a layout so that the anchor condition holds, or where there
// are too few anchors, slots with which the slot condition does.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/parking/anchor_condition.hpp"
#include "anchorsim/planner/poses/pose_graph.hpp"

namespace anchorsim {

/// A scenario's `layout.anchors`.
enum class AnchorSource {
  standard,   ///< The marked places that serve, topped up to the size of the fleet.
  automatic,  ///< The same, but even the scenario's own marks give way to stations.
  marked,     ///< Marked places only.
  listed,     ///< SiteWishes::listed_anchors only.
};

struct SiteWishes {
  std::size_t vehicles = 1;
  double buffer = 1;  ///< The largest.
  AnchorSource anchors = AnchorSource::standard;
  std::vector<NodeId> listed_anchors;
  std::vector<NodeId> added_anchors;   ///< On top of any source. They win over stations.
  std::vector<NodeId> barred_anchors;  ///< Never anchors, even if marked or listed.
  /// The scenario itself marked the anchors, so they win over stations, as listed ones do. Those
  /// of an imported file give way.
  bool own_marks = false;
  /// The nodes that vehicles start on, in order. They are tried next after the marked places.
  std::vector<NodeId> starts;
  /// Those listed, or else those that the demands name; repeats are fine. If absent: the marked
  /// ones where there are two or more, else every node that can be one.
  std::optional<std::vector<NodeId>> stations;
  /// If each vehicle's start is given: a node of its lane, which says what area it is in.
  std::vector<NodeId> origins;
  bool stay = false;  ///< Stations are to be slots too, where they can.
  /// The fleet's classes, or the fleet itself. With any other number of `vehicles` than theirs,
  /// they keep their proportions.
  std::vector<Fleet> classes;

  /// Sets the vehicles, the buffer and the classes.
  void suit(const Fleet& fleet);
  bool has_batteries() const;
  /// One or more classes, of which the largest has `buffer` and none has more.
  std::vector<Fleet> sized_classes() const;
  /// Whether unmarked places may be added.
  bool tops_up() const {
    return anchors == AnchorSource::standard || anchors == AnchorSource::automatic;
  }
  /// Whether the scenario names every place, and insists on them all.
  bool names_all_places() const {
    return anchors == AnchorSource::listed || (anchors == AnchorSource::marked && own_marks);
  }
  /// The places that the first vehicles take, in order.
  const std::vector<NodeId>& taken_first() const {
    return anchors == AnchorSource::listed ? listed_anchors : starts;
  }
};

/// A node that could not be what was wished.
struct LeftOut {
  NodeId node{};
  /// A clause that follows the node's name, such as `lies within the buffer of anchor "P1"`.
  std::string reason;
  std::vector<NodeId> others;  ///< The nodes that the reason is about.
};

struct SiteChoice {
  /// Keeps the guarantee if there are no problems. Vehicles take its slots, or with none its
  /// anchors, in this order: a list's own, or else starts, then marked places, then those added.
  Site site;
  std::vector<Problem> problems;
  std::vector<LeftOut> dropped_stations;
  std::vector<LeftOut> unused_marks;  ///< Marked places that are not anchors.
  std::vector<NodeId> outside;        ///< The nodes not in the main strongly connected component.
  std::vector<NodeId> cut_off;  ///< With no stations given: clear of the anchors, and yet not one.
  std::vector<std::string> notes;  ///< What was dropped or chosen, in a line each.
  /// A fleet that fits, and one that needs no making way. Below the wished size, each is the
  /// largest.
  std::size_t room = 0;
  std::size_t anchored_room = 0;
  std::optional<LeftOut> bottleneck;  ///< Where room ran out, if it did.
  std::vector<Misfit> misfits;
  std::vector<LeftOut> unused_chargers;  ///< Those that are no slots, if the fleet has batteries.
  std::vector<std::string> charging_warnings;  ///< The notes on vehicles that may run flat.
};

/// Members of groups that are no stations leave them, unless none would be left. The result depends
/// on nothing but the arguments.
SiteChoice choose_site(Layout layout, const SiteWishes& wishes);

struct Capacity {
  /// The largest fleet for which `choose_site` finds room, with the other wishes unchanged.
  std::size_t max_fleet = 0;
  std::vector<std::string> advice;     ///< Changes that would make room for more, in a line each.
  std::size_t max_fleet_anchored = 0;  ///< The largest in which nobody has to make way.
  /// The largest fleet's slots, and those of them that are anchors. Empty if it needs none.
  std::vector<NodeId> slots;
  std::vector<NodeId> anchors_among_slots;
};

/// Fills the layout with anchors, so it takes longer than `choose_site`.
Capacity survey_capacity(const Layout& layout, const SiteWishes& wishes);

}  // namespace anchorsim
