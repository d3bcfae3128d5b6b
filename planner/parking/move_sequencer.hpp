// Lists the moves by which a vehicle gets through its stops while the others make way.
//
// It knows only the slots at which the plans end, and nothing of time. Each move can be driven once
// all the moves before it are over, with every other vehicle standing still.
#pragma once

#include <functional>
#include <optional>

#include "anchorsim/planner/parking/move_graph.hpp"
#include "anchorsim/planner/parking/occupancy.hpp"

namespace anchorsim {

/// A drive to an empty slot, or back to the vehicle's own.
struct SlotMove {
  VehicleId vehicle{};
  NodeId to{};
  std::size_t stops = 0;  ///< How many more of the stations it stops at on the way.
};

class MoveSequencer {
 public:
  /// A vehicle goes to a station's slot only if the nearest parking is this many times as far.
  static constexpr double anchor_preference = 4;

  /// The graph must meet the slot condition. A vehicle in the way is sent to one of `parking` by
  /// preference. `layout` must outlive this.
  MoveSequencer(const Layout& layout, parking::MoveGraph graph, std::span<const NodeId> parking);

  /// Lets these vehicles do their own errands on a graph of the same slots, with more lanes.
  void add_lanes(std::span<const VehicleId> vehicles, parking::MoveGraph graph);

  /// Takes `vehicle` through the stations, and on to `wanted` if nobody has to make way for that.
  std::vector<SlotMove> moves_for(const Occupancy& occupancy, VehicleId vehicle,
                                  std::span<const NodeId> stations, std::optional<NodeId> wanted);
  /// Takes `vehicle` to exactly this slot, whoever has to make way.
  std::vector<SlotMove> moves_to(const Occupancy& occupancy, VehicleId vehicle, NodeId slot);

 private:
  using Vertex = parking::Vertex;
  static constexpr VehicleId nobody{~0U};

  /// A move of a route.
  struct RouteStep {
    Vertex slot = 0;
    std::size_t stops = 0;
  };
  /// How welcome a slot is as the end of a route.
  enum class End : std::uint8_t { best, good, poor, none };
  struct Errand {
    Vertex start = 0;
    std::span<const NodeId> stations;
    Vertex wanted = parking::no_place;  ///< The one end that is best, if there is just one.
    Vertex barred = parking::no_place;
    std::uint32_t most_in_the_way = ~0U;
    std::function<End(Vertex)> end;
  };
  struct Visit {
    std::uint32_t search = 0;
    std::uint32_t parent = 0;
  };

  /// The route that passes the fewest other vehicles, or none.
  std::vector<RouteStep> find_route(parking::MoveGraph& graph, const Errand& errand);
  std::vector<RouteStep> trace(const parking::MoveGraph& graph, std::uint32_t state) const;
  std::span<const Vertex> ways_out(parking::MoveGraph& graph, const Errand& errand,
                                   std::uint32_t state, Vertex last_slot);
  void follow(std::span<const RouteStep> route);
  bool push_away(Vertex slot, Vertex barred, bool off_the_route);
  void move(Vertex from, Vertex to, std::size_t stops = 0);
  /// Who is at the slot after the moves that have been listed so far.
  VehicleId holder(Vertex slot) const;

  const Layout& layout_;
  parking::MoveGraph graph_;  ///< Of the moves that are open to all.
  std::vector<parking::MoveGraph> own_graphs_;
  std::unordered_map<VehicleId, std::size_t> own_graph_of_;
  std::unordered_map<NodeId, Vertex> slot_at_;
  std::vector<Arc::Point> points_;  ///< By slot.
  std::vector<bool> is_parking_;

  // The state of one query.
  const Occupancy* occupancy_ = nullptr;
  std::vector<SlotMove> moves_;
  std::vector<std::optional<VehicleId>> new_holders_;  ///< By slot, where `moves_` change them.
  std::vector<Vertex> changed_slots_;
  VehicleId traveller_{};
  Vertex traveller_at_ = 0;
  std::vector<std::uint32_t> on_route_;  ///< By slot: how many of the steps ahead end there.
  std::vector<Visit> visits_;            ///< By stops made, and then by vertex.
  std::vector<Vertex> ways_out_;
  std::uint32_t search_ = 0;
};

}  // namespace anchorsim
