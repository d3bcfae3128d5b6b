#include "anchorsim/planner/anchoring/filling.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "anchorsim/planner/anchoring/candidates.hpp"
#include "anchorsim/planner/anchoring/parking.hpp"
#include "anchorsim/planner/anchoring/wording.hpp"

namespace anchorsim::siting {
namespace {

/// When an attempt stops looking, in units of Parking::effort. This takes about half a second.
constexpr std::size_t effort_of_an_attempt = 30'000'000;
/// Random attempts are made until they have looked at about this many nodes in all.
constexpr std::size_t nodes_in_random_attempts = 20'000;
constexpr std::size_t most_random_attempts = 100;
/// Enough for the one-way lanes into and out of a parking bay.
constexpr std::size_t nodes_of_an_approach = 8;

/// First places that force only a short detour, and last those that cut parts of the layout off.
constexpr std::array<Limits, 4> rounds_of_an_attempt{
    {{48, 0}, {2'000, 0}, {2'000, nodes_of_an_approach}, {Limits::none, Limits::none}}};

std::string what_it_would_block(const Layout& layout, NodeId node, const Verdict& verdict) {
  const std::string names = names_of(layout, verdict.nodes);
  const std::string stations = (verdict.nodes.size() == 1 ? "station " : "stations ") + names;
  switch (verdict.fit) {
    case Fit::too_close:
      return shadowed_by(layout, node, verdict.nodes.front());
    case Fit::covers_station:
      return verdict.nodes == std::vector{node} ? "is a station" : "would block " + stations;
    case Fit::shuts_in_anchor:
      return "would block the way to or from anchor " + names;
    case Fit::shut_in:
      return "has no way in or no way out while the anchors are occupied";
    case Fit::cuts_stations:
      return "would cut " + stations + " off from the others";
    case Fit::cuts_nodes:
      return "would cut " + names + " off from the rest of the layout";
    default:
      return "would leave too little of the layout open for stations";
  }
}

class Attempt {
 public:
  Attempt(const Ground& ground, const FillTask& task)
      : ground_(ground),
        task_(task),
        parking_(ground, task.stations, task.open ? 2 : 1),
        loss_(task.open ? 0 : Limits::none) {
    // Fixed anchors can serve and yet leave no core region, as one alone in a loop does.
    stuck_ = !std::ranges::all_of(
        task.fixed, [&](NodeId node) { return parking_.add(node, {}).fit == Fit::fits; });
  }

  /// `loss` is how many nodes each may cut off.
  Attempt& take_marks(std::size_t loss) {
    std::vector<NodeId> marks = task_.marks;
    std::stable_partition(marks.begin(), marks.end(),
                          [&](NodeId node) { return ground_.lanes().dead_end(node); });
    // A mark that cuts others off comes after them, when it can no longer take their place.
    sweep(marks, {Limits::none, 0}, Limits::none);
    sweep(marks, {Limits::none, loss}, Limits::none);
    return *this;
  }
  Attempt& take_marks() { return take_marks(loss_); }

  Attempt& top_up(std::vector<NodeId> places) {
    for (Limits limits : rounds_of_an_attempt) {
      limits.loss = std::min(limits.loss, loss_);
      sweep(places, limits, task_.vehicles);
    }
    return *this;
  }

  bool enough() const { return stuck_ || parking_.anchors().size() >= task_.vehicles; }

  Filling finish() {
    Filling filling;
    for (const NodeId mark : task_.marks) {
      if (parking_.is_anchor(mark)) continue;
      const Verdict verdict = stuck_ ? Verdict{Fit::no_room} : parking_.add(mark, {.loss = loss_});
      if (verdict.fit == Fit::fits) continue;
      filling.unused_marks.push_back(
          {mark, what_it_would_block(ground_.layout(), mark, verdict), verdict.nodes});
    }
    filling.anchors = stuck_ ? task_.fixed : parking_.anchors();
    return filling;
  }

 private:
  /// Tries the places in order, and leaves those that may yet fit under other limits.
  void sweep(std::vector<NodeId>& places, Limits limits, std::size_t wanted) {
    const std::size_t budget = wanted == Limits::none ? Limits::none : effort_of_an_attempt;
    std::vector<NodeId> left;
    for (const NodeId node : places) {
      if (stuck_ || parking_.anchors().size() >= wanted || parking_.effort() > budget) break;
      if (parking_.is_shadowed(node)) continue;
      const Fit fit = parking_.add(node, limits).fit;
      if (fit == Fit::unsure || fit == Fit::cuts_nodes) left.push_back(node);
    }
    places = std::move(left);
  }

  const Ground& ground_;
  const FillTask& task_;
  Parking parking_;
  std::size_t loss_;
  bool stuck_ = false;
};

std::vector<NodeId> convenient_places(const Ground& ground, const FillTask& task) {
  return by_convenience(ground, task.open || task.stations.empty() ? ground.main() : task.stations);
}

Filling fill_conveniently(const Ground& ground, const FillTask& task) {
  Attempt attempt(ground, task);
  attempt.take_marks();
  if (task.top_up) {
    attempt.top_up(task.starts);
    if (!attempt.enough()) attempt.top_up(convenient_places(ground, task));
  }
  return attempt.finish();
}

/// Any one node meets the condition alone, even on a station.
void fall_back_on_one(const Ground& ground, const FillTask& task, Filling& filling) {
  if (!task.marks.empty()) {
    filling.anchors = {task.marks.front()};
    std::erase_if(filling.unused_marks,
                  [&](auto& mark) { return mark.node == task.marks.front(); });
  } else if (task.top_up) {
    filling.anchors = task.starts.empty() ? convenient_places(ground, task) : task.starts;
    if (!filling.anchors.empty()) filling.anchors.resize(1);
  }
}

}  // namespace

Filling fill(const Ground& ground, const FillTask& task) {
  Filling best = fill_conveniently(ground, task);
  const auto wanting = [&] { return best.anchors.size() < task.vehicles; };
  const auto consider = [&](Attempt& attempt) {
    if (Filling other = attempt.finish(); other.anchors.size() > best.anchors.size()) {
      best = std::move(other);
    }
  };
  // Tighter packings keep the marked places where they can, and give them up where they must.
  const auto pack = [&](bool marks_first) {
    Random random(1, "anchors");
    const std::size_t attempts =
        std::min(most_random_attempts, nodes_in_random_attempts / ground.main().size());
    for (std::size_t i = 0; i <= attempts && task.top_up && wanting(); ++i) {
      Attempt attempt(ground, task);
      if (marks_first) attempt.take_marks();
      consider(attempt.top_up(i == 0 ? by_fewest_lanes(ground) : by_chance(ground, random)));
    }
  };
  pack(true);
  if (wanting() && task.open && !task.marks.empty()) {
    // The lanes into and out of a marked bay need not be stations.
    Attempt attempt(ground, task);
    attempt.take_marks(nodes_of_an_approach);
    consider(task.top_up ? attempt.top_up(by_fewest_lanes(ground)) : attempt);
  }
  if (!task.marks.empty()) pack(false);
  if (best.anchors.empty()) fall_back_on_one(ground, task, best);
  return best;
}

}  // namespace anchorsim::siting
