#include "anchorsim/planner/plans/loops.hpp"

#include "anchorsim/planner/search/time_pathing.hpp"

namespace anchorsim {

LoopEraser::Saving LoopEraser::erase(std::span<const Step> steps) {
  drives_.clear();
  Saving saving;
  std::uint32_t stop = 0;
  // The way to this stop starts after so many drives, at this node.
  std::size_t first = 0;
  NodeId start = steps.front().node;
  // A vehicle that is under way may have to pass a place in order to stop at all.
  bool rolling = steps.front().motion.speed > 0;
  const auto go_back_to = [&](std::size_t count) {
    for (; drives_.size() > count; drives_.pop_back()) {
      saving.in_all += roadmap_.duration(roadmap_.resource(drives_.back().arc));
    }
  };
  for (const Step& step : steps) {
    if (step.drives()) drives_.push_back({step.arc, step.node, stop});
    if (step.event != Event::none) {
      ++stop;
      saving.at_work = saving.in_all;
    }
    if (step.event != Event::none || rolling) {
      first = drives_.size();
      start = step.node;
      rolling = step.motion.speed > 0;
      continue;
    }
    if (!step.drives()) continue;
    std::uint32_t& place = places_[index_of(step.node)];
    if (step.node == start) {
      go_back_to(first);
    } else if (place >= first && place < drives_.size() && drives_[place].to == step.node) {
      go_back_to(place + 1);
    } else {
      place = static_cast<std::uint32_t>(drives_.size() - 1);
    }
  }
  return saving;
}

std::span<const std::uint8_t> LoopEraser::route() {
  allowed_.resize(roadmap_.layout().arcs.size());
  for (const ArcId arc : marked_) allowed_[index_of(arc)] = 0;
  marked_.clear();
  for (const Drive& drive : drives_) {
    allowed_[index_of(drive.arc)] |= SearchOptions::bit_of(drive.stop);
    marked_.push_back(drive.arc);
  }
  return allowed_;
}

}  // namespace anchorsim
