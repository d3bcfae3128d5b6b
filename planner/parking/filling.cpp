#include "anchorsim/planner/parking/filling.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "anchorsim/planner/parking/attempt.hpp"
#include "anchorsim/planner/parking/candidates.hpp"

namespace anchorsim::siting {
namespace {

/// Random attempts are made until they have looked at about this many nodes in all.
constexpr std::size_t nodes_in_random_attempts = 20'000;
constexpr std::size_t most_random_attempts = 100;

std::vector<NodeId> convenient_places(const Ground& ground, const FillTask& task) {
  return by_convenience(ground, task.open || task.stations.empty() ? ground.main() : task.stations);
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

/// Makes attempts until one has enough anchors, and keeps the fullest.
class Attempts {
 public:
  Attempts(const Ground& ground, const FillTask& task)
      : ground_(ground), task_(task), near_station_(ground.layout().nodes.size()) {}

  void try_conveniently() {
    auto attempt = begin();
    attempt->take_marks();
    if (task_.top_up) {
      attempt->top_up(task_.starts);
      if (!attempt->can_stop()) attempt->top_up(convenient_places(ground_, task_));
    }
    end(std::move(attempt));
  }

  void try_packing(bool marks_first) {
    Random random(1, "anchors");
    const std::size_t random_attempts =
        std::min(most_random_attempts, nodes_in_random_attempts / ground_.main().size());
    std::size_t effort = 0;
    for (std::size_t i = 0; i <= random_attempts && effort < Attempt::effort_limit; ++i) {
      if (!task_.top_up || best_->can_stop()) return;
      auto attempt = begin();
      if (marks_first) attempt->take_marks();
      attempt->top_up(i == 0 ? by_fewest_lanes(ground_) : by_chance(ground_, random));
      effort += attempt->effort();
      end(std::move(attempt));
    }
  }

  /// With no stations given, the lanes into and out of a marked bay need not be stations.
  void try_without_approaches() {
    if (best_->can_stop() || !task_.open) return;
    auto attempt = begin();
    attempt->take_marks(Attempt::nodes_of_an_approach);
    if (task_.top_up) attempt->top_up(by_fewest_lanes(ground_));
    end(std::move(attempt));
  }

  Filling best() { return best_->explain(); }

 private:
  std::unique_ptr<Attempt> begin() {
    return std::make_unique<Attempt>(ground_, task_, near_station_);
  }

  void end(std::unique_ptr<Attempt> attempt) {
    // The anchors added since may have made room for a mark, by covering what it would cut off.
    attempt->take_marks();
    if (!best_ || attempt->anchors().size() > best_->anchors().size()) best_ = std::move(attempt);
  }

  const Ground& ground_;
  const FillTask& task_;
  std::vector<bool> near_station_;
  std::unique_ptr<Attempt> best_;
};

}  // namespace

Filling fill(const Ground& ground, const FillTask& task) {
  Attempts attempts(ground, task);
  attempts.try_conveniently();
  // Tighter packings keep the marked places where they can, and give them up where they must.
  attempts.try_packing(true);
  if (!task.marks.empty()) {
    attempts.try_without_approaches();
    attempts.try_packing(false);
  }
  Filling filling = attempts.best();
  if (filling.anchors.empty()) fall_back_on_one(ground, task, filling);
  return filling;
}

}  // namespace anchorsim::siting
