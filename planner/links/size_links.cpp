#include "anchorsim/planner/links/size_links.hpp"

#include <set>

#include "anchorsim/models/error.hpp"

namespace anchorsim {

SizeLinks::SizeLinks(const Roadmap& roadmap, const Fleet& fleet, LinkKind kind, std::size_t hops,
                     Time headway) {
  std::set<double> buffers;
  for (const Fleet& each : fleet.all_classes()) {
    if (each.count > 0) buffers.insert(each.buffer);
  }
  count_ = buffers.size();
  if (count_ > 16) throw InputError("fleet.classes may have at most 16 different buffers");
  for (const Fleet& each : fleet.all_classes()) {
    const auto size = std::distance(buffers.begin(), buffers.lower_bound(each.buffer));
    of_vehicle_.insert(of_vehicle_.end(), each.count, static_cast<std::uint8_t>(size));
  }
  for (const double larger : buffers) {
    for (const double smaller : buffers) {
      if (smaller <= larger)
        links_.emplace_back(roadmap, (larger + smaller) / 2, kind, hops, headway);
    }
  }
}

}  // namespace anchorsim
