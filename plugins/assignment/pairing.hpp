// One pass of the matching rule: what each pair of vehicle and demand costs, and the cheapest pairs
// that the stations have room for.
#pragma once

#include "anchorsim/plugins/assignment/backlog.hpp"
#include "anchorsim/plugins/assignment/min_cost_matching.hpp"
#include "anchorsim/plugins/assignment/queues.hpp"

namespace anchorsim::builtin {

class Pairing {
 public:
  struct Result {
    std::vector<std::pair<std::size_t, DemandId>> pairs;  ///< By row of the candidates.
    bool turned_away = false;                             ///< A station was too full for some.
  };

  /// The backlog and the queues must outlive it.
  Pairing(const Parameters& parameters, const Backlog& backlog, Queues& queues);

  /// Call at the start of each decision.
  void begin() { next_opening_.reset(); }
  /// Books the pairs in the queues. Vehicles that are empty, or free before `next_round`, are about
  /// to get theirs.
  Result pair(const View& view, Candidates& candidates, std::vector<DemandId> demands,
              Time next_round);
  /// Whether even the nearest vehicle would stand in line for too long.
  bool defers(const View& view, Candidates& candidates, DemandId id);
  /// When a demand that was turned away could go.
  std::optional<Time> next_opening() const { return next_opening_; }

 private:
  /// A demand costs `weight` times the time to its pickup, plus `fixed`, in ticks.
  struct Bid {
    std::int64_t weight = 1;
    std::int64_t fixed = 0;
    Time quickest;  // Its trip, for the best class on offer.
  };

  Trip trip(const View& view, ClassId vehicle_class, DemandId id);
  void rank(const View& view);
  Bid bid_for(const View& view, const Candidates& candidates, std::size_t column);
  std::int64_t full_cost(const View& view, const Offer& offer, std::size_t column, const Bid& bid,
                         Time arrival, bool queued);
  void price(const View& view, Candidates& candidates);
  bool too_early(const View& view, Time wait, bool held);
  void favour_the_oldest(const View& view, Candidates& candidates, Time next_round);
  void book(const View& view, Candidates& candidates, Result& result);

  const Backlog& backlog_;
  Queues& queues_;
  double trip_share_;
  double busy_weight_;
  Time loyalty_;
  std::optional<Time> next_opening_;
  bool turned_away_ = false;
  /// By demand and class, or negative if not yet known. A backlog is priced again and again.
  std::vector<Time> loaded_drives_;

  // By column.
  std::vector<DemandId> demands_;
  std::vector<Urgency> standings_;

  std::vector<Urgency> levels_;       // The standings that there are, the least urgent first.
  std::vector<double> priorities_;    // And their ranks, likewise.
  std::vector<std::size_t> columns_;  // By row.
  std::vector<Trip> trips_;           // Of the latest bid, by class.
  MinCostMatching matching_;
};

}  // namespace anchorsim::builtin
