// Works out which lanes each straight move of a vehicle can have taken.
//
// Coordinates do not always say where on the graph a vehicle is, so it has a set of places, and a
// move must lead on from one of them. It cannot turn where two lanes merely cross.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "anchorsim/framework/verify/lane_map.hpp"

namespace anchorsim::verifier {

/// Metres and seconds that a run's figures may be out by: rounding, and nothing more.
inline constexpr double run_slack = 1e-6;

/// The part of a move that is on one straight piece of an arc.
struct Step {
  ArcId piece{};     ///< In the LaneMap's layout.
  double enter = 0;  ///< Fractions of the piece.
  double leave = 1;
  ArcId arc{};       ///< In the layout that was given.
  double begin = 0;  ///< Fractions of the arc.
  double end = 1;
  double done = 1;  ///< The fraction of the move's time that has passed at the end.
};

struct Route {
  Place end;
  double least_time = 0;  ///< Seconds that the limits ask for, at one constant speed.
  std::size_t first_step = 0;
  std::size_t step_count = 0;  ///< None for a wait.
};

/// The routes along the lanes that could explain one move of a track.
struct LaneMatch {
  enum class Fit { on_lanes, wrong_way, off_lanes };

  std::span<const Step> steps_of(const Route& route) const {
    return std::span(steps).subspan(route.first_step, route.step_count);
  }

  Fit fit = Fit::on_lanes;
  bool barred = false;  ///< Only with a lane that is closed to its class can it have been made.
  /// Those that the move leaves time for, the slowest and so likeliest first; if there is no such
  /// route, the fastest. Empty off the lanes.
  std::vector<Route> routes;
  std::vector<Step> steps;
};

class LaneFollower {
 public:
  /// `names_every_node` says that tracks have a point at each node passed, as runs do.
  LaneFollower(const Layout& layout, std::size_t vehicles, double speed, double slack,
               bool names_every_node);

  LaneMap& map() { return map_; }
  const LaneMap& map() const { return map_; }
  /// The top speed and the class, which may be null, for the moves that follow.
  void set_vehicle(double speed, const Fleet* own) {
    speed_ = speed;
    class_ = own != nullptr && !own->name.empty() ? &own->name : nullptr;
  }
  bool is_barred(ArcId piece) const {
    return class_ != nullptr && !given_[map_.origin(piece).arc].open_to(*class_);
  }
  /// The least time that the whole piece takes.
  double seconds_on(ArcId piece) const;

  /// Takes a vehicle's next move or wait, which is a wait the first time. The result holds until
  /// the next call.
  const LaneMatch& follow(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to);
  /// Lets the vehicle's next move start anywhere.
  void forget(VehicleId vehicle) { vehicles_[index_of(vehicle)] = {}; }

 private:
  struct Whereabouts {
    std::vector<Place> places;
    double unplaced_time = 0;  ///< Just stood with no node named: perhaps on a lane of no extent.
  };
  /// A place that the search has reached, and how.
  struct Label {
    Place place;
    double seconds = 0;
    std::size_t parent = 0;  ///< Itself, for a place at which the move starts.
    Step step;
  };
  enum class Search { one_arc, any_arcs, either_way };

  void find_routes_for_class(const Whereabouts& vehicle);
  void find_routes(const Whereabouts& vehicle);
  void search(const Whereabouts& vehicle, Search kind);
  void expand(std::size_t label, Search kind);
  void try_arc(std::size_t label, ArcId arc, NodeId from, NodeId to, double begin);
  void add_route(std::size_t label, double unplaced_time);
  void keep_likely_routes();
  bool fits(const Route& route) const;
  double seconds_on(const Step& step) const {
    return seconds_on(step.piece) * (step.leave - step.enter);
  }

  const Layout& given_;
  LaneMap map_;
  double speed_;
  const std::string* class_ = nullptr;
  bool names_every_node_;
  std::vector<Whereabouts> vehicles_;

  // Of the move in hand.
  TrackPoint from_;
  TrackPoint to_;
  LaneMatch move_;
  bool met_barred_ = false;
  std::vector<Label> labels_;
  std::vector<std::size_t> queue_;
  std::vector<std::uint64_t> expanded_in_;  ///< By node: the number of the search.
  std::uint64_t searches_ = 0;
};

}  // namespace anchorsim::verifier
