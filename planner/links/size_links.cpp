#include "anchorsim/planner/links/size_links.hpp"

#include <map>

#include "anchorsim/models/error.hpp"

namespace anchorsim {

SizeLinks::SizeLinks(const Roadmap& roadmap, const Fleet& fleet, LinkKind kind, std::size_t hops,
                     Time headway) {
  std::multimap<double, const Fleet*> by_buffer;
  for (const Fleet& each : fleet.all_classes()) {
    if (each.count > 0) by_buffer.emplace(each.buffer, &each);
  }
  std::vector<Body> bodies;
  for (const auto& [buffer, each] : by_buffer) {
    if (std::ranges::count(bodies, Body::of(*each)) == 0) bodies.push_back(Body::of(*each));
  }
  count_ = bodies.size();
  if (count_ > 16)
    throw InputError("fleet.classes may have at most 16 different buffers or footprints");
  for (const Fleet& each : fleet.all_classes()) {
    const auto size = std::ranges::find(bodies, Body::of(each)) - bodies.begin();
    of_vehicle_.insert(of_vehicle_.end(), each.count, static_cast<std::uint8_t>(size));
  }
  for (std::size_t own = 0; own < count_; ++own) {
    for (std::size_t other = 0; other < count_; ++other) {
      const Bodies pair(bodies[own], bodies[other]);
      by_pair_.push_back(other < own && pair.are_discs()
                             ? by_pair_[other * count_ + own]
                             : &links_.emplace_back(roadmap, pair, kind, hops, headway));
    }
  }
}

}  // namespace anchorsim
