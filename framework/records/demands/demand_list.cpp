#include "anchorsim/framework/records/class_names.hpp"
#include "anchorsim/framework/records/demands/collector.hpp"
#include "anchorsim/framework/records/demands/readers.hpp"
#include "anchorsim/framework/records/demands/routes.hpp"

namespace anchorsim {

DemandsRead read_demand_list(const Yaml& list, const DemandContext& context) {
  DemandCollector collector(list.file(), context);
  for (const Yaml& item : list.items()) {
    item.allow_only({"id", "release", "horizon", "pickup", "dropoff", "priority", "deadline",
                     "vehicle", "class", "after", "delay", "route"});
    if (item["release"] && item["horizon"])
      item.fail(R"("horizon" is another word for "release"; keep one)");
    const Yaml release = item["horizon"] ? item["horizon"] : item["release"];
    Demand& demand = collector.begin(item.line(), item["id"].text_or(""));
    if (release) demand.release = Time::from_seconds(release.number(0, Time::max_seconds));
    if (item["route"]) {
      if (context.routes == nullptr) item["route"].fail("only a scenario can give a route");
      for (const char* key : {"pickup", "dropoff", "vehicle", "after"}) {
        if (item[key]) item[key].fail(std::string("a job with a route has no \"") + key + '"');
      }
      demand.ties = std::make_shared<Ties>(Ties{.route = context.routes->read(item["route"])});
    } else {
      const TripEnd pickup = context.names.end_at(item["pickup"], Handles::pickup);
      set_ends(demand, pickup, context.names.end_at(item["dropoff"], Handles::dropoff));
    }
    const Yaml delay = item["delay"];
    collector.follow(item["after"].text_or(""),
                     delay ? std::optional(delay.number(0, Time::max_seconds)) : std::nullopt);
    demand.vehicle_class = read_class_name(item["class"], context.classes);
    demand.priority = item["priority"].number_or(0);
    if (item["deadline"])
      demand.deadline = Time::from_seconds(item["deadline"].number(0, Time::max_seconds));
    if (item["vehicle"]) demand.vehicle = collector.vehicle(item["vehicle"].text());
  }
  return {std::move(collector).finish(), ""};
}

}  // namespace anchorsim
