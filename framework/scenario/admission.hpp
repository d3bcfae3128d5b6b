// Which demands a site can serve, and why not the others.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/planner/anchoring/areas.hpp"
#include "anchorsim/planner/anchoring/site_choice.hpp"

namespace anchorsim {

class Admission {
 public:
  /// `site` must outlive this.
  Admission(const Site& site, const Fleet& fleet, const std::vector<LeftOut>& dropped_stations);

  /// A clause that follows "its", or nothing if the demand can be served.
  std::optional<std::string> objection_to(const Demand& demand) const;

 private:
  const Layout& layout_;
  Areas areas_;
  std::vector<bool> is_station_;
  std::map<NodeId, std::string> dropped_;
};

}  // namespace anchorsim
