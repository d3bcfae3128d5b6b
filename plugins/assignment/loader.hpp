// Assignment where vehicles have room for several loads: it inserts each demand where that costs
// least, and then improves the whole by taking some demands out and putting them back.
#pragma once

#include <map>

#include "anchorsim/plugins/assignment/backlog.hpp"
#include "anchorsim/plugins/assignment/stop_route.hpp"

namespace anchorsim::builtin {

/// The lists of stops are kept from one decision to the next, but a vehicle is told only their
/// start. The rest still counts as waiting, and so changes with no search for paths.
class Loader {
 public:
  /// `effort` is the number of tries to improve, for each new demand.
  Loader(Backlog& backlog, std::size_t effort) : backlog_(backlog), effort_(effort) {}

  Decision assign(const View& view);

 private:
  /// A demand that may still go to any vehicle.
  struct Open {
    DemandId id{};
    std::vector<Errand> errands;  // By class.
    std::optional<std::size_t> route;
    std::optional<VehicleId> holder;  // That it has been given to.
  };

  void read_routes(const View& view);
  Open& open(const View& view, DemandId id);
  Visit visit_of(const View& view, ClassId vehicle_class, const OpenStop& stop) const;
  void restore_intentions(const View& view);
  bool place(const View& view, Open& demand);
  void improve(const View& view, std::size_t tries);
  std::vector<Open*> related(const View& view);
  void commit(std::size_t row, Decision& decision);

  Backlog& backlog_;
  std::size_t effort_;
  Legs legs_;
  std::map<VehicleId, std::vector<Visit>> intended_;  // As the last decision left them.
  std::size_t seen_ = 0;

  // Of one decision.
  std::vector<StopRoute> routes_;
  std::vector<StopList> given_;       // By route.
  std::vector<VehicleState> states_;  // Likewise.
  std::map<DemandId, Open> open_;
  std::vector<Open*> placed_;
  double lowest_priority_ = 0;
  bool lacked_charge_ = false;
};

}  // namespace anchorsim::builtin
