// Removes loops from paths. The earliest path may drive past a place and come back, where waiting
// further back would do.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "anchorsim/planner/links/roadmap.hpp"
#include "anchorsim/planner/links/step.hpp"

namespace anchorsim {

/// Takes the loops out of a path's route, on the way to each stop.
class LoopEraser {
 public:
  /// The driving that the loops take.
  struct Saving {
    Time at_work;  ///< Up to the last pickup or delivery.
    Time in_all;
  };

  explicit LoopEraser(const Roadmap& roadmap) : roadmap_(roadmap), places_(roadmap.node_count()) {}

  /// `steps` are those of a search.
  Saving erase(std::span<const Step> steps);
  /// What is left of the latest path, as SearchOptions::allowed_arcs.
  std::span<const std::uint8_t> route();

 private:
  struct Drive {
    ArcId arc{};
    NodeId to{};
    std::uint32_t stop = 0;
  };

  const Roadmap& roadmap_;
  std::vector<Drive> drives_;
  std::vector<std::uint32_t> places_;  // By node: where in the drives it may have been reached.
  std::vector<std::uint8_t> allowed_;
  std::vector<ArcId> marked_;
};

}  // namespace anchorsim
