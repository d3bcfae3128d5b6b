// Which demands a site can serve, and why not the others.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim {

class EnergySurvey;

class Admission {
 public:
  /// `site` and `fleet` must outlive this.
  Admission(const Site& site, const Fleet& fleet, const std::vector<LeftOut>& dropped_stations);
  ~Admission();

  /// Takes out the demands that cannot be served, each with a clause that follows "its". In the
  /// others, an end that names a group is set to a member that will do.
  std::vector<Rejection> admit(std::vector<Demand>& demands) const;

 private:
  bool fit(Demand& demand) const;
  std::string objection_to(const Demand& demand) const;

  const Fleet& fleet_;
  const Layout& layout_;
  Areas areas_;
  std::vector<bool> is_station_;
  std::map<NodeId, std::string> dropped_;
  std::unique_ptr<EnergySurvey> energy_;  ///< If the fleet has batteries.
};

}  // namespace anchorsim
