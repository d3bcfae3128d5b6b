// One greedy pass at finding anchors for a fleet.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "anchorsim/planner/parking/filling.hpp"
#include "anchorsim/planner/parking/parking.hpp"

namespace anchorsim::siting {

/// Why a place does not fit, as a clause that follows its name.
std::string what_it_would_block(const Layout& layout, NodeId node, const Fitting& verdict);

class Attempt {
 public:
  /// When it stops looking, in units of Parking::effort: well under a second's work.
  static constexpr std::size_t effort_limit = 30'000'000;
  /// Enough for the one-way lanes into and out of a parking bay.
  static constexpr std::size_t nodes_of_an_approach = 8;
  static constexpr std::size_t short_detour = 48;
  static constexpr std::size_t long_detour = 2'000;
  /// First places that force only a short detour, and last those that cut parts of the layout off.
  static constexpr std::array<Limits, 4> rounds{{{short_detour, 0},
                                                 {long_detour, 0},
                                                 {long_detour, nodes_of_an_approach},
                                                 {Limits::none, Limits::none}}};

  /// Begins with the task's fixed anchors, and the chargers that serve. `near_station` holds, by
  /// node, the places known to have a station in their shadow: the attempts at one task share it.
  /// All three must outlive this.
  Attempt(const Ground& ground, const FillTask& task, std::vector<bool>& near_station);

  /// Takes the marked places that serve, however large the fleet is.
  void take_marks() { take_marks(loss_); }
  /// `loss` is how many nodes each may cut off.
  void take_marks(std::size_t loss) { take(task_.marks, loss); }
  /// Takes places, the earlier ones by preference, until there are enough.
  void top_up(std::vector<NodeId> places);

  const std::vector<NodeId>& anchors() const { return stuck_ ? task_.fixed : parking_.anchors(); }
  bool can_stop() const { return stuck_ || anchors().size() >= task_.vehicles; }
  std::size_t effort() const { return parking_.effort(); }

  /// Finds out what each unused mark would block.
  Filling explain();

 private:
  void take(std::vector<NodeId> marks, std::size_t loss);
  /// Tries the place. Returns false if it does not fit now but may under other limits.
  bool settle(NodeId place, Limits limits);
  Limits limits_for_mark(std::size_t loss) const;

  const Ground& ground_;
  const FillTask& task_;
  std::vector<bool>& near_station_;
  Parking parking_;
  std::size_t loss_;
  bool stuck_ = false;
};

}  // namespace anchorsim::siting
