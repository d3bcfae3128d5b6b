// Joins the pieces in which two vehicles are found too close into whole encounters.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "anchorsim/models/ids.hpp"

namespace anchorsim::verifier {

struct Encounter {
  VehicleId first{};  ///< The lower of the two.
  VehicleId second{};
  std::uint32_t zone = 0;  ///< For an encounter in a zone.
  double start = 0;
  double end = 0;
  // At the closest approach, or the earliest of equally close ones.
  double time = 0;
  double distance = 0;
  double x = 0;
  double y = 0;
  LevelId level{};
  std::array<std::uint32_t, 4> rows{};
  std::optional<double> clearance;  ///< Set for outlines. `distance` is then the gap between those.
};

class Encounters {
 public:
  /// Pieces may come in any order, overlap and repeat.
  void add(const Encounter& piece);
  /// Says that no piece that starts before `now` is still to come.
  void settle(double now);
  /// Whether there are more than can be listed. From then on pieces are dropped.
  bool full() const { return full_; }

  std::vector<Encounter> take();

 private:
  void join();

  std::vector<Encounter> open_;
  std::vector<Encounter> ended_;
  bool full_ = false;
};

}  // namespace anchorsim::verifier
