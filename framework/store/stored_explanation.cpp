#include "anchorsim/framework/store/stored_explanation.hpp"

#include "anchorsim/framework/store/stored_list.hpp"

namespace anchorsim {

void store_explanation(const Metrics& metrics, Database& database, Digest& digest) {
  const Explanation& explanation = metrics.explanation;
  ListWriter out(database, digest);
  out.table("log_machine_use", [&](const auto& add) {
    for (const MachineUse& use : metrics.machines)
      add(use.name, use.parts, use.working, use.starved, use.blocked);
  });
  out.table("log_hold", [&](const auto& add) {
    for (const Hold& hold : explanation.holds)
      add(hold.vehicle, hold.start, hold.end, std::string(name_of(hold.cause)), hold.blocker);
  });
  out.table("log_delay", [&](const auto& add) {
    for (std::size_t demand = 0; demand < explanation.demands.size(); ++demand) {
      for (std::size_t cause = 0; cause < cause_count; ++cause) {
        const Time time = explanation.demands[demand].time[cause];
        if (time > Time()) add(demand, std::string(name_of(id_at<Cause>(cause))), time);
      }
    }
  });
  RowWriter stations(database, "log_station_use", digest);
  for (const StationUse& use : explanation.stations)
    stations.add(use.node, use.visits, use.utilisation, use.queue_mean, use.queue_max);
  stations.flush();
}

}  // namespace anchorsim
