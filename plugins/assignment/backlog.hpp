// Whose turn it is, among the demands that wait.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <tuple>
#include <vector>

#include "anchorsim/planner/registry.hpp"
#include "anchorsim/plugins/assignment/candidates.hpp"

namespace anchorsim::builtin {

enum class Due : std::uint8_t {
  in_time,  ///< Its deadline can still be met.
  late,
  whenever,
};

/// How urgent a demand is. The lesser goes first, whatever the driving costs.
struct Urgency {
  double rank = 0;  ///< Its negated priority.
  Due due = Due::whenever;
  Time time = Time::forever();

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 trips over the comparison that it generates
  friend auto operator<=>(const Urgency&, const Urgency&) = default;
};

/// The turn goes by priority, then to deadlines that can be met, then to those that cannot, and
/// then by age. So that none starves, the oldest demand may get a turn out of this order.
class Backlog {
 public:
  /// An answer to being offered a demand.
  enum class Reply {
    take,
    pass,  ///< Not now, nor any other demand between the same stations and for the same class.
    stop,
  };
  using Place = std::pair<Urgency, DemandId>;

  static Parameter patience();
  static Parameter urgency();

  Backlog(Time patience, Time urgency) : patience_(patience), urgency_(urgency) {}

  /// Learns of the demands that are new. Each decision must begin with it.
  void update(const View& view);
  bool has_deadlines() const { return has_deadlines_; }
  bool has_pinned() const { return has_pinned_; }
  /// Finds the deadlines that none of the vehicles can meet, and those that leave no time for other
  /// work. It looks at `most`, and if there are more, none leaves any.
  void review_deadlines(const View& view, const Candidates& candidates, std::size_t most);
  /// Gives the oldest demand a turn if it has been passed over for too long.
  void review_oldest(const View& view);

  /// Offers the waiting demands in turn, and returns those that were taken, at most `count`. The
  /// time that it takes hardly grows with the backlog.
  std::vector<DemandId> first(const View& view, std::size_t count,
                              const std::function<Reply(DemandId)>& offer = {});

  /// Gives a demand that this decision withdraws its turn again, from the next decision on. Until
  /// then the view does not show it as waiting.
  void take_back(DemandId id) { withdrawn_.push_back(id); }

  /// The demand's place in the order of turns.
  Place place(const View& view, DemandId id) const;
  /// The same, for a rule that weighs driving. Of one priority, demands are equal unless their
  /// deadlines press, or they are late or overdue.
  Urgency standing(const View& view, DemandId id) const;

  bool overdue(const View& view, DemandId id) const { return overdue_by(view, id) > Time(); }
  Time overdue_by(const View& view, DemandId id) const {
    return view.now() - view.demand(id).release - patience_;
  }
  /// Whether a more urgent demand waits.
  bool is_outranked(const View& view, DemandId id);
  /// Whether an assigned demand may be taken back. One that is overdue gives way only to a more
  /// urgent one, and not for ever.
  bool may_give_way(const View& view, DemandId id);

 private:
  /// Demands that are alike for a vehicle: the stations or their groups, and the class.
  using Kind = std::tuple<std::size_t, std::size_t, std::optional<ClassId>>;
  using Line = std::set<Place>;

  static Kind kind_of(const Demand& demand);
  void add(const View& view, DemandId id);
  void line_up(const View& view, DemandId id);
  void leave_line(const View& view, const Place& place);
  bool has_yielded_enough(const View& view, DemandId id, DemandId next);
  void give_up_deadline(const View& view, DemandId id);
  std::vector<DemandId> first_deadlines(const View& view, Candidates& candidates, std::size_t most);
  Time longest_detour(const View& view, Candidates& candidates, DemandId first,
                      std::size_t most) const;

  Time patience_;
  Time urgency_;
  std::size_t seen_ = 0;
  std::size_t lined_up_ = 0;
  std::size_t returns_seen_ = 0;
  bool has_deadlines_ = false;
  bool has_pinned_ = false;
  std::vector<bool> late_;  // By demand.
  std::vector<DemandId> withdrawn_;

  // Demands that no longer wait are erased when a search comes across them.
  std::map<Kind, Line> lines_;
  std::map<Place, const Line*> heads_;
  std::set<Place> in_time_;

  std::optional<Place> last_pressing_;
  bool any_overdue_ = false;
  Time last_miss_ = -Time::forever();
  std::map<DemandId, Time> passed_over_;  // Overdue demands, and since when.
  std::optional<DemandId> favoured_;
};

inline bool is_waiting(const View& view, DemandId id) {
  // Ids count in order of release, so the list is sorted.
  return std::ranges::binary_search(view.waiting(), id);
}

}  // namespace anchorsim::builtin
