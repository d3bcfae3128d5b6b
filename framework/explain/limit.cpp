#include "anchorsim/framework/explain/limit.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::explain {
namespace {

/// Nothing limits a site unless it causes this share of the service time.
constexpr double least_share = 0.15;
/// Demands that wait for a vehicle really wait for whatever takes this share of the vehicles' work.
constexpr double ties_up_fleet = 0.25;
/// From this fullness on, a station that is used at random times has long queues.
constexpr double saturated = 0.8;

constexpr std::array hindering_causes{Cause::traffic, Cause::stop, Cause::closure, Cause::lift,
                                      Cause::unexplained};

class LimitFinder {
 public:
  LimitFinder(const Subject& subject, std::span<const VehicleDiary> diaries,
              const Explanation& explanation)
      : subject_(subject), diaries_(diaries), explanation_(explanation) {
    for (std::size_t i = 0; i < subject.demands.size(); ++i) {
      if (subject.demands[i].release < subject.warmup) continue;
      for (std::size_t cause = 0; cause < cause_count; ++cause)
        seconds_[cause] += explanation.demands[i].time[cause].seconds();
      service_ += explanation.demands[i].total().seconds();
    }
  }

  SiteLimit limit() const {
    if (service_ == 0) return {.message = "There are no deliveries to tell a limit from."};
    const auto& stations = explanation_.stations;
    const StationUse station =
        stations.empty() ? StationUse{} : std::ranges::max(stations, {}, [](const StationUse& use) {
          return std::tuple(use.fullness >= saturated, use.waited, use.utilisation);
        });
    double hindered = 0;
    for (const Cause cause : hindering_causes) hindered += of(cause);
    std::map<LimitKind, double> waits{{LimitKind::station, waited_for(station)},
                                      {LimitKind::traffic, hindered},
                                      {LimitKind::charging, of(Cause::charging)}};
    waits[reason_for_backlog(station, hindered)] += of(Cause::unassigned);
    const auto [kind, seconds] =
        *std::ranges::max_element(waits, {}, [](const auto& wait) { return wait.second; });
    const std::string share = percent(seconds / service_);
    if (seconds < least_share * service_) {
      return {.message =
                  fmt::format("Nothing limits the site: {} of the service time is driving and "
                              "handling. Only shorter trips or faster vehicles would help much.",
                              percent(working() / service_))};
    }
    if (kind == LimitKind::station) return station_limit(station, share);
    if (kind == LimitKind::charging) {
      return {kind, std::nullopt,
              fmt::format(
                  "Charging limits the site: waiting for vehicles that charge is {} of the service "
                  "time. Faster or more chargers would help, and so would more vehicles.",
                  share)};
    }
    return kind == LimitKind::traffic ? traffic_limit(share) : vehicle_limit(share);
  }

 private:
  double of(Cause cause) const { return seconds_[index_of(cause)]; }
  double working() const { return of(Cause::approach) + of(Cause::handling) + of(Cause::carrying); }
  std::string name(NodeId node) const { return in_quotes(subject_.layout[node].id); }
  static std::string percent(double share) { return fmt::format("{:.0f}%", 100 * share); }

  /// The group by which demands ask for this station, if they do.
  const Group* group_of(NodeId station) const {
    for (const Demand& demand : subject_.demands) {
      for (const std::optional<GroupId> id : {demand.pickup_group, demand.dropoff_group}) {
        const Group* group = id ? &subject_.layout.groups[index_of(*id)] : nullptr;
        if (group != nullptr && std::ranges::count(group->nodes, station) > 0) return group;
      }
    }
    return nullptr;
  }

  /// For the station, or for any of its group if they are all about as full.
  double waited_for(const StationUse& station) const {
    const Group* group = full_group_of(station);
    if (group == nullptr) return station.waited.seconds();
    Time waited;
    for (const StationUse& use : explanation_.stations) {
      if (std::ranges::count(group->nodes, use.node) > 0) waited += use.waited;
    }
    return waited.seconds();
  }

  const Group* full_group_of(const StationUse& station) const {
    const Group* group = group_of(station.node);
    if (group == nullptr) return nullptr;
    const auto as_full = std::ranges::count_if(explanation_.stations, [&](const StationUse& use) {
      return 2 * use.visits >= station.visits && std::ranges::count(group->nodes, use.node) > 0;
    });
    return as_full > 1 && as_full == std::ssize(group->nodes) ? group : nullptr;
  }

  SiteLimit station_limit(const StationUse& station, const std::string& share) const {
    const Group* group = full_group_of(station);
    const std::string use = percent(station.utilisation);
    return {LimitKind::station, station.node,
            group != nullptr
                ? fmt::format("The stations of the group {} limit the site: {} is in use {} of the "
                              "time, and waiting for them is {} of the service time. Quicker "
                              "handling there, or another station in the group, would help. More "
                              "vehicles would not.",
                              in_quotes(group->name), name(station.node), use, share)
                : fmt::format("The station {} limits the site: it is in use {} of the time, and "
                              "waiting for it is {} of the service time. Quicker handling there, "
                              "or a second station in a group with it, would help. More vehicles "
                              "would not.",
                              name(station.node), use, share)};
  }

  /// Names the vehicle that work is pinned to, or the class, if most of the waiting is for that.
  SiteLimit vehicle_limit(const std::string& share) const {
    std::vector<Time> pinned(subject_.fleet.count);
    std::vector<Time> by_class(subject_.fleet.all_classes().size());
    for (std::size_t i = 0; i < subject_.demands.size(); ++i) {
      const Demand& demand = subject_.demands[i];
      const DemandDelays& delays = explanation_.demands[i];
      if (!delays.vehicle || demand.release < subject_.warmup) continue;
      if (demand.vehicle) pinned[index_of(*delays.vehicle)] += delays[Cause::unassigned];
      by_class[index_of(subject_.fleet.class_of(*delays.vehicle))] += delays[Cause::unassigned];
    }
    const double waited = of(Cause::unassigned);
    if (subject_.fleet.count > 1 &&
        2 * std::reduce(pinned.begin(), pinned.end()).seconds() > waited) {
      const auto worst = id_at<VehicleId>(std::ranges::max_element(pinned) - pinned.begin());
      return {LimitKind::vehicles, std::nullopt,
              fmt::format("Pinned work limits the site, most of all that of {}: waiting for a "
                          "vehicle is {} of the service time. Pinning fewer demands would help. "
                          "More vehicles would not.",
                          name_of(worst), share)};
    }
    const auto worst = std::ranges::max_element(by_class);
    const Fleet& own = subject_.fleet.all_classes()[worst - by_class.begin()];
    const std::string which = by_class.size() > 1 && (own.tour || worst->seconds() > 0.75 * waited)
                                  ? " of the class " + in_quotes(own.name)
                                  : "";
    if (own.tour) {
      return {LimitKind::vehicles, std::nullopt,
              fmt::format("The tour{} limits the site: waiting for a round or a vehicle is {} of "
                          "the service time. More frequent rounds would help, or more room if "
                          "they leave loads behind. More vehicles help only if rounds leave late.",
                          which, share)};
    }
    return {LimitKind::vehicles, std::nullopt,
            fmt::format("The number of vehicles limits the site: waiting for a free one is {} of "
                        "the service time. More vehicles{} would help.",
                        share, which)};
  }

  LoggedStop longest_stop() const {
    LoggedStop longest;
    for (const VehicleDiary& diary : diaries_) {
      for (const LoggedStop& stop : diary.stopped) {
        if (stop.end - stop.start > longest.end - longest.start && stop.end > subject_.warmup)
          longest = stop;
      }
    }
    return longest;
  }

  /// Why no vehicle was free.
  LimitKind reason_for_backlog(const StationUse& station, double hindered) const {
    if (station.fullness >= saturated) return LimitKind::station;
    double queued = 0;
    for (const Hold& hold : explanation_.holds) {
      if (hold.cause == Cause::station && hold.start >= subject_.warmup)
        queued += hold.length().seconds();
    }
    if (queued + hindered >= ties_up_fleet * (queued + hindered + working())) {
      // Queues at many stations are a crowd, not one station's fault.
      const bool at_one_station = queued > hindered && 2 * waited_for(station) > of(Cause::station);
      return at_one_station ? LimitKind::station : LimitKind::traffic;
    }
    const bool charges =
        of(Cause::charging) >= ties_up_fleet * (of(Cause::charging) + of(Cause::unassigned));
    return charges ? LimitKind::charging : LimitKind::vehicles;
  }

  /// The node nearest to where most time was lost to this cause.
  std::optional<NodeId> worst_place(Cause cause) const {
    const double side = 2 * subject_.fleet.buffer;
    std::map<std::tuple<LevelId, double, double>, Time> lost;
    // Nobody is sent to wait behind a breakdown, so its place counts for as long as it lasts.
    const LoggedStop stop = cause == Cause::stop ? longest_stop() : LoggedStop{};
    std::pair<Time, Obstacle> worst{stop.end - stop.start, stop.place};
    for (const Hold& hold : explanation_.holds) {
      if (hold.cause != cause || !hold.head || hold.start < subject_.warmup) continue;
      const Obstacle& head = *hold.head;
      Time& sum = lost[{head.level, std::floor(head.x / side), std::floor(head.y / side)}];
      sum += hold.length();
      if (sum > worst.first) worst = {sum, head};
    }
    if (worst.first == Time()) return std::nullopt;
    const Obstacle& head = worst.second;
    const std::vector<Node>& nodes = subject_.layout.nodes;
    return id_at<NodeId>(
        std::ranges::min_element(nodes, {},
                                 [&](const Node& node) {
                                   return std::pair(node.level != head.level,
                                                    std::hypot(node.x - head.x, node.y - head.y));
                                 }) -
        nodes.begin());
  }

  SiteLimit traffic_limit(const std::string& share) const {
    const Cause cause =
        std::ranges::max(hindering_causes, {}, [&](Cause each) { return of(each); });
    std::optional<NodeId> place = worst_place(cause);
    std::string what = "Traffic limits";
    std::string help =
        "One-way lanes, a second route or more parking places would help. More vehicles would not.";
    if (cause == Cause::closure) {
      if (!place && subject_.closures.size() == 1) place = subject_.closures.front().from;
      what = "A closed lane limits";
      help = "A way round it, or a shorter closure, would help.";
    } else if (cause == Cause::stop) {
      what = "Stopped vehicles limit";
      const LoggedStop stop = longest_stop();
      help = fmt::format(
          "The longest stop is that of {}, for {:.0f} s from {:.0f} s. Fewer or "
          "shorter stops, or room to pass, would help.",
          name_of(stop.place.vehicle.value_or(VehicleId{})), (stop.end - stop.start).seconds(),
          stop.start.seconds());
    } else if (cause == Cause::lift) {
      what = "A lift limits";
      help = "A faster lift, or a second one, would help. More vehicles would not.";
    } else if (cause == Cause::unexplained) {
      what = "Waits with no cause in the log limit";
      help = "Other planner settings may help.";
    }
    return {LimitKind::traffic, place,
            fmt::format("{} the site{}: being held up accounts for {} of the service time. {}",
                        what, place ? ", most of all near " + name(*place) : "", share, help)};
  }

  const Subject& subject_;
  std::span<const VehicleDiary> diaries_;
  const Explanation& explanation_;
  std::array<double, cause_count> seconds_{};
  double service_ = 0;
};

}  // namespace

SiteLimit find_limit(const Subject& subject, std::span<const VehicleDiary> diaries,
                     const Explanation& explanation) {
  return LimitFinder(subject, diaries, explanation).limit();
}

}  // namespace anchorsim::explain
