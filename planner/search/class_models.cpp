#include "anchorsim/planner/search/class_models.hpp"

#include <map>
#include <tuple>

namespace anchorsim {

double top_speed(const Fleet& fleet) {
  double speed = 0;
  for (const Fleet& each : fleet.all_classes()) {
    if (each.count > 0) speed = std::max({speed, each.speed, each.speed_loaded.value_or(0)});
  }
  return speed;
}

ClassModels::ClassModels(const Roadmap& roadmap, const Fleet& fleet) : fleet_(fleet) {
  using Limit = std::optional<double>;
  using Manner = std::tuple<const Roadmap*, double, Limit, Limit, Limit, double, bool, Limit>;
  std::map<std::vector<bool>, const Roadmap*> by_lanes;
  by_lanes[std::vector<bool>(roadmap.layout().arcs.size(), true)] = &roadmap;
  std::map<Manner, std::size_t> numbers;
  std::vector<std::size_t> chosen;
  for (const Fleet& each : fleet.all_classes()) {
    std::vector<bool> open;
    for (const Arc& arc : roadmap.layout().arcs) open.push_back(arc.open_to(each.name));
    const Roadmap*& lanes = by_lanes[open];
    if (lanes == nullptr) lanes = &roadmaps_.emplace_back(roadmap, open);
    for (const double wished : {each.speed, each.speed_loaded.value_or(each.speed)}) {
      // Only a class with no vehicles can be faster than the roadmap.
      const double speed = std::min(wished, roadmap.speed());
      const auto [known, is_new] =
          numbers.try_emplace({lanes, speed, each.acceleration, each.deceleration, each.turn_speed,
                               each.corner_angle, each.reverse, each.speed_reverse},
                              models_.size());
      if (is_new) models_.emplace_back(*lanes, each, speed);
      chosen.push_back(known->second);
    }
  }
  // Up to two sets of tables each get the whole memory cap. More sets share twice the cap.
  const std::size_t cap = Distances::usual_cap * 2 / std::max<std::size_t>(models_.size(), 2);
  for (const DriveModel& model : models_) tables_.emplace_back(model, cap);
  for (std::size_t i = 0; i < chosen.size(); i += 2) {
    by_class_.push_back({&tables_[chosen[i]], &tables_[chosen[i + 1]]});
  }
}

}  // namespace anchorsim
