// A set of parking places in one area that grows, and takes only those places with which it stays
// feasible. There are two forms: AnchorSet keeps the anchor condition, and SlotSet the slot
// condition.
#pragma once

#include <deque>
#include <map>
#include <memory>

#include "anchorsim/planner/parking/site_graph.hpp"

namespace anchorsim::parking {

/// Lists nodes to try for some classes, the best first. It is called only when they are needed.
using Ranking = std::function<std::vector<NodeId>(const ClassGraph&)>;

class PlaceSet {
 public:
  virtual ~PlaceSet() = default;

  /// Empty while they are not feasible.
  virtual std::span<const Place> places() const = 0;
  /// Takes each that fits, for the largest classes that its buffer allows.
  virtual void take_all(std::span<const Place> wanted) = 0;
  /// A count of the work done so far. Unlike a clock, it is the same on every machine.
  virtual std::size_t effort() const = 0;

  /// Appends to the ranked list that `grow` goes down.
  void rank_next(Ranking ranking) { rankings_.push_back(std::move(ranking)); }
  /// Makes more room for these classes, with the next nodes of the ranked list that fit. Returns
  /// false at the end of the list.
  bool grow(const ClassGraph& graph) {
    Candidates& list = lists_[&graph];
    while (!take_next(list, graph)) {
      if (list.rankings_used == rankings_.size()) return false;
      const std::vector<NodeId> nodes = rankings_[list.rankings_used](graph);
      list = {list.rankings_used + 1, {nodes.begin(), nodes.end()}};
    }
    return true;
  }

 protected:
  /// What is left of one ranking.
  struct Candidates {
    std::size_t rankings_used = 0;
    std::deque<NodeId> next;
    std::deque<NodeId> deferred;  ///< Anchors: those that may fit in a later round.
    std::size_t round = 0;
    std::size_t batch = 0;  ///< Slots: how many to try at once.
  };

  virtual bool take_next(Candidates& list, const ClassGraph& graph) = 0;

 private:
  std::vector<Ranking> rankings_;
  std::map<const ClassGraph*, Candidates> lists_;
};

}  // namespace anchorsim::parking
