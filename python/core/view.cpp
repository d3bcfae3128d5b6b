#include "view.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>

namespace anchorsim::python {
namespace {

/// Python's numbers are checked here, as a View trusts those that it is given.
template <Identifier Id>
Id checked_id(std::int64_t number, std::size_t count, const char* noun) {
  if (number >= 0 && static_cast<std::size_t>(number) < count) return id_at<Id>(number);
  throw py::index_error(std::string("there is no ") + noun + " " + std::to_string(number) +
                        ": there are " + std::to_string(count) + ", numbered from 0");
}

struct LentView {
  std::shared_ptr<const View*> slot;

  const View* operator->() const {
    if (*slot != nullptr) return *slot;
    throw UsageError("this view is from an earlier call or step; use a fresh one");
  }
  NodeId node_id(std::int64_t number) const {
    return checked_id<NodeId>(number, (*this)->site().layout.nodes.size(), "node");
  }
  DemandId demand_id(std::int64_t number) const {
    return checked_id<DemandId>(number, (*this)->released(), "released demand");
  }
  VehicleId vehicle_id(std::int64_t number) const {
    return checked_id<VehicleId>(number, (*this)->fleet().count, "vehicle");
  }
  ClassId class_id(std::int64_t number) const {
    return checked_id<ClassId>(number, (*this)->fleet().all_classes().size(), "class");
  }
};

struct LentRandom {
  LentView view;
};

/// The named tuples of _rules.py. That module keeps them alive.
struct Records {
  py::handle demand, node, whereabouts, vehicle_state, group, visit, activities, stop, stop_list;
};

template <Identifier Id>
py::list numbers_of(std::span<const Id> ids) {
  py::list numbers(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) numbers[i] = index_of(ids[i]);
  return numbers;
}

double seconds_of(Time time) {
  return time >= Time::forever() ? std::numeric_limits<double>::infinity() : time.seconds();
}

template <Identifier Id>
py::object number_or_none(std::optional<Id> id) {
  return id ? py::cast(index_of(*id)) : py::none();
}

py::object record_of(const Records& records, const Demand& demand) {
  return records.demand(text_of(demand.id), demand.release.seconds(), index_of(demand.pickup),
                        index_of(demand.dropoff), demand.priority,
                        demand.deadline ? py::cast(demand.deadline->seconds()) : py::none(),
                        number_or_none(demand.vehicle), number_or_none(demand.vehicle_class),
                        number_or_none(demand.pickup_group), number_or_none(demand.dropoff_group));
}

py::object record_of(const Records& records, const VehicleState& state) {
  const auto place = [&](Whereabouts at) {
    return records.whereabouts(index_of(at.node), seconds_of(at.time));
  };
  return records.vehicle_state(
      records.activities[py::int_(index_of(state.activity))], place(state.next), place(state.free),
      numbers_of(state.pending), index_of(state.anchor), index_of(state.home),
      state.idle_since.seconds(), state.given, state.idle(), state.stopped,
      index_of(state.vehicle_class), state.charge, state.charge_next, state.charge_free,
      state.charging_to, state.back ? place(*state.back) : py::none());
}

/// Binds a value that differs by class. It raises ValueError for a fleet of several.
template <class Value>
void bind_class_value(py::class_<Fleet>& type, const char* name, Value Fleet::*member) {
  type.def_property_readonly(name, [=](const Fleet& fleet) {
    const Value value = OneClassValue<Value>(fleet, member, name).get();
    if constexpr (std::is_same_v<Value, Time>) {
      return value.seconds();
    } else {
      return value;
    }
  });
}

void bind_fleet(py::handle module) {
  py::class_<Battery>(module, "Battery")
      .def_readonly("capacity", &Battery::capacity)
      .def_readonly("driving", &Battery::driving)
      .def_readonly("per_metre", &Battery::per_metre)
      .def_readonly("reserve", &Battery::reserve)
      .def_readonly("standing", &Battery::standing)
      .def_readonly("charging", &Battery::charging)
      .def_readonly("start", &Battery::start);

  py::class_<Footprint>(module, "Footprint")
      .def_property_readonly("points",
                             [](const Footprint& footprint) {
                               std::vector<std::pair<double, double>> points;
                               points.reserve(footprint.points.size());
                               for (const auto [x, y] : footprint.points) points.emplace_back(x, y);
                               return points;
                             })
      .def_readonly("radius", &Footprint::radius)
      .def_readonly("clearance", &Footprint::clearance);

  py::class_<Fleet> type(module, "Fleet");
  bind_class_value(type, "speed", &Fleet::speed);
  bind_class_value(type, "load_time", &Fleet::load_time);
  bind_class_value(type, "unload_time", &Fleet::unload_time);
  bind_class_value(type, "acceleration", &Fleet::acceleration);
  bind_class_value(type, "deceleration", &Fleet::deceleration);
  bind_class_value(type, "turn_speed", &Fleet::turn_speed);
  bind_class_value(type, "corner_angle", &Fleet::corner_angle);
  bind_class_value(type, "reverse", &Fleet::reverse);
  bind_class_value(type, "speed_loaded", &Fleet::speed_loaded);
  bind_class_value(type, "battery", &Fleet::battery);
  bind_class_value(type, "speed_reverse", &Fleet::speed_reverse);
  bind_class_value(type, "capacity", &Fleet::capacity);
  bind_class_value(type, "max_turn", &Fleet::max_turn);
  bind_class_value(type, "footprint", &Fleet::footprint);
  bind_class_value(type, "footprint_loaded", &Fleet::footprint_loaded);
  type.def_readonly("count", &Fleet::count)
      .def_readonly("buffer", &Fleet::buffer)
      .def_property_readonly("name", [](const Fleet& f) { return text_of(f.name); })
      .def_property_readonly("classes",
                             [](const Fleet& f) {
                               return std::vector(f.all_classes().begin(), f.all_classes().end());
                             })
      .def(
          "of",
          [](const Fleet& f, std::int64_t vehicle) -> Fleet {
            return f.of(checked_id<VehicleId>(vehicle, f.count, "vehicle"));
          },
          py::arg("vehicle"));
}

void bind_site_methods(py::class_<LentView>& type, const Records& records) {
  type.def("fleet", [](const LentView& view) {
    Fleet fleet = static_cast<const Fleet&>(view->fleet());
    fleet.starts = {};
    return fleet;
  });
  type.def(
      "node",
      [records](const LentView& view, std::int64_t number) {
        const Layout& layout = view->site().layout;
        const Node& node = layout[view.node_id(number)];
        return records.node(text_of(node.id), node.x, node.y,
                            text_of(layout.levels[index_of(node.level)]), node.no_wait,
                            node.charger);
      },
      py::arg("node"));
  type.def(
      "group",
      [records](const LentView& view, std::int64_t number) {
        const std::vector<Group>& groups = view->site().layout.groups;
        const Group& group = groups[index_of(checked_id<GroupId>(number, groups.size(), "group"))];
        return records.group(text_of(group.name), numbers_of<NodeId>(group.nodes));
      },
      py::arg("group"));
  type.def("chargers", [](const LentView& view) { return numbers_of(view->chargers()); });
  type.def("anchors",
           [](const LentView& view) { return numbers_of<NodeId>(view->site().anchors); });
  type.def("stations",
           [](const LentView& view) { return numbers_of<NodeId>(view->site().stations); });
  type.def(
      "travel",
      [](const LentView& view, std::int64_t start, std::int64_t end) {
        return seconds_of(view->travel(view.node_id(start), view.node_id(end)));
      },
      py::arg("start"), py::arg("end"));
  type.def(
      "travel_of",
      [](const LentView& view, std::int64_t vehicle_class, std::int64_t start, std::int64_t end) {
        return seconds_of(
            view->travel_of(view.class_id(vehicle_class), view.node_id(start), view.node_id(end)));
      },
      py::arg("vehicle_class"), py::arg("start"), py::arg("end"));
  type.def("obstructed", [](const LentView& view) { return view->obstructed(); });
  type.def(
      "wait_of",
      [](const LentView& view, std::int64_t vehicle_class, std::int64_t start, std::int64_t end) {
        return seconds_of(
            view->wait_of(view.class_id(vehicle_class), view.node_id(start), view.node_id(end)));
      },
      py::arg("vehicle_class"), py::arg("start"), py::arg("end"));
}

void bind_state_methods(py::class_<LentView>& type, const Records& records) {
  type.def("now", [](const LentView& view) { return view->now().seconds(); });
  type.def("released", [](const LentView& view) { return view->released(); });
  type.def(
      "demand",
      [records](const LentView& view, std::int64_t number) {
        return record_of(records, view->demand(view.demand_id(number)));
      },
      py::arg("demand"));
  type.def(
      "waiting",
      [](const LentView& view, std::optional<std::size_t> limit) {
        const std::span<const DemandId> all = view->waiting();
        return numbers_of(all.first(std::min(all.size(), limit.value_or(all.size()))));
      },
      py::arg("limit") = py::none());
  type.def(
      "can_withdraw",
      [](const LentView& view, std::int64_t number) {
        return view->can_withdraw(view.demand_id(number));
      },
      py::arg("demand"));
  type.def(
      "queued",
      [](const LentView& view, std::int64_t vehicle) {
        return numbers_of(view->queued(view.vehicle_id(vehicle)));
      },
      py::arg("vehicle"));
  type.def("returned", [](const LentView& view) { return numbers_of(view->returned()); });
  type.def(
      "can_carry",
      [](const LentView& view, std::int64_t vehicle, std::int64_t demand) {
        return view->can_carry(view.vehicle_id(vehicle), view.demand_id(demand));
      },
      py::arg("vehicle"), py::arg("demand"));
  type.def(
      "charge_needed",
      [](const LentView& view, std::int64_t vehicle, std::int64_t start, std::int64_t demand) {
        return view->charge_needed(view.vehicle_id(vehicle), view.node_id(start),
                                   view.demand_id(demand));
      },
      py::arg("vehicle"), py::arg("start"), py::arg("demand"));
  type.def(
      "vehicle",
      [records](const LentView& view, std::int64_t number) {
        return record_of(records, view->vehicle(view.vehicle_id(number)));
      },
      py::arg("vehicle"));
  type.def(
      "visits",
      [records](const LentView& view, std::int64_t vehicle) {
        std::vector<StationVisit> visits;
        view->visits(view.vehicle_id(vehicle), visits);
        py::list list;
        for (const auto& [demand, station, begin, end] : visits) {
          list.append(records.visit(index_of(demand), index_of(station), seconds_of(begin),
                                    seconds_of(end)));
        }
        return list;
      },
      py::arg("vehicle"));
  type.def(
      "stops",
      [records](const LentView& view, std::int64_t vehicle) {
        const StopList open = view->stops(view.vehicle_id(vehicle));
        py::list list;
        for (const auto& [demand, station, event] : open.stops)
          list.append(records.stop(index_of(demand), index_of(station), loads_gained(event)));
        return records.stop_list(
            records.whereabouts(index_of(open.start.node), seconds_of(open.start.time)), open.loads,
            list);
      },
      py::arg("vehicle"));
  type.def("free_anchors", [](const LentView& view) { return numbers_of(view->free_anchors()); });
  type.def("random", [](const LentView& view) { return LentRandom{view}; });
}

}  // namespace

void bind_view(py::handle module) {
  bind_fleet(module);
  py::class_<LentRandom>(module, "Random")
      .def(
          "below", [](LentRandom& lent, std::size_t n) { return lent.view->random().below(n); },
          py::arg("bound"))
      .def("uniform", [](LentRandom& lent) { return lent.view->random().uniform(); })
      .def(
          "exponential",
          [](LentRandom& lent, double mean) { return lent.view->random().exponential(mean); },
          py::arg("mean"));

  const py::module_ rules = py::module_::import("anchorsim._rules");
  const Records records{
      rules.attr("Demand"),       rules.attr("Node"),     rules.attr("Whereabouts"),
      rules.attr("VehicleState"), rules.attr("Group"),    rules.attr("StationVisit"),
      rules.attr("ACTIVITIES"),   rules.attr("OpenStop"), rules.attr("StopList")};
  py::class_<LentView> type(module, "View");
  bind_site_methods(type, records);
  bind_state_methods(type, records);

  // An object that Python made by itself would have nothing behind it.
  const py::staticmethod refuse(py::cpp_function([](const py::args&, const py::kwargs&) {
    throw py::type_error("only a run makes these objects, and they cannot be copied");
  }));
  for (const char* name : {"Battery", "Fleet", "Footprint", "Random", "View"}) {
    for (const char* method : {"__new__", "__reduce__"}) module.attr(name).attr(method) = refuse;
  }
}

py::object ViewLoan::object() const { return py::cast(LentView{slot_}); }

}  // namespace anchorsim::python
