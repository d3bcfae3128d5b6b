#include "anchorsim/framework/verify/late_drive.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace anchorsim::verifier {
namespace {

/// The least lateness, from `late` up, with which a move enters no closed lane.
double after_closures(const OrderedMove& move, double late) {
  for (const auto& [entry, from, until] : move.closed) {
    const double planned = move.segment.start + entry;
    if (planned + late >= from) late = std::max(late, until - planned);
  }
  return late;
}

class LateDrive {
 public:
  LateDrive(const TrackOrder& order, std::size_t vehicles, DelaySource& delays)
      : order_(order),
        moves_(order.moves()),
        delays_(delays),
        late_(moves_.size()),
        last_move_(vehicles),
        passed_(order.neighbours().size()) {}

  std::vector<double> run() {
    std::size_t first = 0;
    for (const TimeSlice& slice : order_.slices()) {
      keep_order(slice);  // Only zones can hold a move yet.
      for (std::size_t i = first; i < slice.end; ++i) start(i);
      keep_order(slice);
      for (; first < slice.end; ++first) {
        std::vector<Passage>& passed = passed_[moves_[first].cell];
        const double before = passed.empty() ? -HUGE_VAL : passed.back().all_done;
        passed.push_back({first, std::max(before, end_of(first))});
      }
    }
    std::vector<double> ends;
    ends.reserve(last_move_.size());
    for (const auto& last : last_move_) ends.push_back(last ? end_of(*last) : -HUGE_VAL);
    return ends;
  }

 private:
  struct Passage {
    std::size_t move = 0;
    double all_done = 0;  ///< When this move and all before it in its cell had really ended.
  };

  double end_of(std::size_t move) const { return moves_[move].segment.end + late_[move]; }

  /// Holds a move for its vehicle's own delays, and for the moves of earlier slices.
  void start(std::size_t position) {
    const OrderedMove& move = moves_[position];
    const double planned = move.segment.start;
    std::optional<std::size_t>& last = last_move_[index_of(move.vehicle)];
    double ready = (last ? end_of(*last) : planned - move.stand) + move.busy;
    if (move.handling > 0) ready += delays_.handling(move.vehicle, move.handling) - move.handling;
    const double held = behind_others(move, std::max(late_[position], ready - planned));
    const double departure = delays_.departure(
        move.vehicle, ready, planned + after_closures(move, held), move.segment.end - planned);
    late_[position] = after_closures(move, std::max(held, departure - planned));
    last = position;
  }

  /// Looks back only as far as moves that are really still to end, so most pairs are never seen.
  double behind_others(const OrderedMove& move, double late) const {
    for (const std::uint32_t cell : order_.neighbours()[move.cell]) {
      const std::vector<Passage>& passed = passed_[cell];
      for (std::size_t i = passed.size(); i-- > 0;) {
        if (passed[i].all_done <= move.segment.start + late) break;
        const std::size_t other = passed[i].move;
        if (end_of(other) <= move.segment.start + late) continue;
        if (const auto gap = order_.gap(moves_[other], move)) {
          late = std::max(late, late_[other] - *gap);
        }
      }
    }
    return late;
  }

  /// This ends, because no gap is negative and each closure is passed only once.
  void keep_order(const TimeSlice& slice) {
    for (bool changed = true; std::exchange(changed, false);) {
      for (const auto& [follower, leader, gap] : slice.precedences) {
        if (late_[leader] - gap <= late_[follower]) continue;
        late_[follower] = after_closures(moves_[follower], late_[leader] - gap);
        changed = true;
      }
    }
  }

  const TrackOrder& order_;
  const std::vector<OrderedMove>& moves_;
  DelaySource& delays_;
  std::vector<double> late_;                           ///< By move, in seconds.
  std::vector<std::optional<std::size_t>> last_move_;  ///< By vehicle.
  std::vector<std::vector<Passage>> passed_;           ///< By cell.
};

}  // namespace

std::vector<double> drive_late(const TrackOrder& order, std::size_t vehicles, DelaySource& delays) {
  return LateDrive(order, vehicles, delays).run();
}

}  // namespace anchorsim::verifier
