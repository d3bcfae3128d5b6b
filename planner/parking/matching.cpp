#include "anchorsim/planner/parking/matching.hpp"

#include <algorithm>

namespace anchorsim::parking {

std::vector<NodeId> nodes_of(std::span<const Place> places) {
  std::vector<NodeId> nodes(places.size());
  std::ranges::transform(places, nodes.begin(), &Place::node);
  return nodes;
}

bool Matching::take(std::span<const Place> places, ClassId id) {
  holder_.resize(places.size(), nobody);
  while (first_free_ < places.size() && holder_[first_free_] != nobody) ++first_free_;
  if (first_free_ == places.size()) return false;

  // Breadth first over the classes. Each would hand `place` to the one at `parent`.
  struct Handover {
    ClassId giver{};
    std::size_t place = 0;
    std::size_t parent = 0;
  };
  std::vector<Handover> found{{id}};
  for (std::size_t next = 0; next < found.size(); ++next) {
    const ClassId seeker = found[next].giver;
    for (std::size_t i = first_free_; i < places.size(); ++i) {
      if (holder_[i] != nobody || !places[i].classes[index_of(seeker)]) continue;
      holder_[i] = seeker;
      for (; next != 0; next = found[next].parent) {
        holder_[found[next].place] = found[found[next].parent].giver;
      }
      return true;
    }
    for (std::size_t i = 0; i < places.size(); ++i) {
      const bool asked = std::ranges::count(found, holder_[i], &Handover::giver) > 0;
      if (places[i].classes[index_of(seeker)] && !asked) found.push_back({holder_[i], i, next});
    }
  }
  return false;
}

std::vector<NodeId> Matching::held_by(std::span<const Place> places, ClassId id) const {
  std::vector<NodeId> nodes;
  for (std::size_t i = 0; i < holder_.size(); ++i) {
    if (holder_[i] == id) nodes.push_back(places[i].node);
  }
  return nodes;
}

}  // namespace anchorsim::parking
