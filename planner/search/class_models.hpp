// Each class's lanes, drive models and distance tables. Classes that move alike share them.
#pragma once

#include <array>
#include <deque>
#include <vector>

#include "anchorsim/planner/search/distances.hpp"

namespace anchorsim {

/// The highest speed of any vehicle, empty or loaded, which is what a roadmap is made for.
double top_speed(const Fleet& fleet);

class ClassModels {
 public:
  /// Both must outlive this.
  ClassModels(const Roadmap& roadmap, const Fleet& fleet);

  Distances& distances(ClassId id, bool loaded) const {
    return *by_class_[index_of(id)][loaded ? 1 : 0];
  }
  Distances& distances(VehicleId vehicle, bool loaded) const {
    return distances(fleet_.class_of(vehicle), loaded);
  }
  const DriveModel& model(VehicleId vehicle, bool loaded) const {
    return distances(vehicle, loaded).model();
  }

 private:
  const Fleet& fleet_;
  std::deque<Roadmap> roadmaps_;  // For the classes that are barred from some lanes.
  std::deque<DriveModel> models_;
  std::deque<Distances> tables_;
  std::vector<std::array<Distances*, 2>> by_class_;
};

}  // namespace anchorsim
