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
    std::vector<std::pair<std::size_t, DemandId>> pairs;  ///< By row of the roster.
    bool turned_away = false;                             ///< A station was too full for some.
  };

  /// The backlog and the queues must outlive it.
  Pairing(const Parameters& parameters, const Backlog& backlog, Queues& queues);

  /// For the start of a decision.
  void begin() { next_opening_.reset(); }
  /// Books the pairs in the queues. Vehicles that are empty, or free before `next_round`, are about
  /// to get theirs.
  Result pair(const View& view, Roster& roster, std::vector<DemandId> demands, Time next_round);
  /// Whether even the nearest vehicle would stand in line for too long.
  bool defers(const View& view, Roster& roster, DemandId id);
  /// When a demand that was turned away could go.
  std::optional<Time> next_opening() const { return next_opening_; }

 private:
  void rank(const View& view);
  void price(const View& view, Roster& roster);
  bool too_early(const View& view, Time wait, bool held);
  void favour_the_oldest(const View& view, Roster& roster, Time next_round);
  void book(const View& view, Roster& roster, Result& result);

  const Backlog& backlog_;
  Queues& queues_;
  double trip_share_;
  double busy_weight_;
  Time loyalty_;
  std::optional<Time> next_opening_;
  bool turned_away_ = false;

  // By column.
  std::vector<DemandId> demands_;
  std::vector<Urgency> standings_;

  std::vector<Urgency> levels_;       // The standings that there are, the least urgent first.
  std::vector<double> priorities_;    // And their ranks, likewise.
  std::vector<std::size_t> columns_;  // By row.
  MinCostMatching matching_;
};

}  // namespace anchorsim::builtin
