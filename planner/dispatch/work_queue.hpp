// The demands that a vehicle has been given and that are not planned yet, the most urgent first.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <tuple>

#include "anchorsim/planner/dispatch/ledger.hpp"

namespace anchorsim {

/// The lesser goes first: by priority, then deadlines that can be met, then those that cannot.
using Precedence = std::tuple<double, int, Time>;
Precedence precedence_of(const Ledger& ledger, DemandId id);

class WorkQueue {
 public:
  struct Next {
    DemandId demand{};
    bool out_of_turn = false;  ///< It is the oldest, and has been passed over for too long.
  };

  bool empty() const { return by_age_.empty(); }
  /// Adds a demand behind the equally urgent ones, or ahead of them.
  void push_back(const Ledger& ledger, DemandId id) { insert(ledger, id, ++last_); }
  void push_front(const Ledger& ledger, DemandId id) { insert(ledger, id, --first_); }
  bool erase(DemandId id);

  /// Sets `demands` to what View::queued gives.
  void list(std::vector<DemandId>& demands) const;
  /// The queue must not be empty.
  Next next(const Ledger& ledger, Time now);

 private:
  using Key = std::pair<Precedence, std::int64_t>;

  void insert(const Ledger& ledger, DemandId id, std::int64_t number);

  std::map<Key, DemandId> in_turn_;
  std::map<DemandId, Key> by_age_;
  std::set<DemandId> unpinned_;
  std::int64_t first_ = 0;
  std::int64_t last_ = 0;
  std::optional<std::pair<DemandId, Time>> passed_over_;  // The oldest, and since when.
};

}  // namespace anchorsim
