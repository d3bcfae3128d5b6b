#include "anchorsim/framework/explain/delays.hpp"

#include <map>

namespace anchorsim::explain {
namespace {

/// A demand that waits although a vehicle is idle may wait for a vehicle whose stop is this long.
constexpr Time least_breakdown(30 * Time::ticks_per_second);
/// It waits for its station instead, if others use that for this share of the time of the stop.
constexpr double busy_station = 0.25;

Time overlap(Period a, Period b) {
  return std::max(Time(), std::min(a.end, b.end) - std::max(a.start, b.start));
}

/// The union of some periods, which tells in logarithmic time how much of another it covers.
class Coverage {
 public:
  Coverage() = default;
  explicit Coverage(std::vector<Period> periods) {
    std::ranges::sort(periods, {}, &Period::start);
    for (const Period period : periods) {
      if (parts_.empty() || period.start > parts_.back().end) {
        parts_.push_back({period, parts_.empty() ? Time() : before(parts_.back().end)});
      }
      parts_.back().end = std::max(parts_.back().end, period.end);
    }
  }

  Time within(Period period) const {
    return std::max(Time(), before(period.end) - before(period.start));
  }

 private:
  struct Part : Period {
    Time earlier;  // The length of all the parts before it.
  };

  Time before(Time time) const {
    const auto later = std::ranges::upper_bound(parts_, time, {}, &Part::start);
    if (later == parts_.begin()) return {};
    return later[-1].earlier + std::min(time, later[-1].end) - later[-1].start;
  }

  std::vector<Part> parts_;
};

struct StationRecord {
  StationUse use;
  std::vector<Period> visits;
  Coverage busy;
  std::vector<Period> queueing;  // A vehicle was held for it.
};

/// The usual time between two visits, when the second was waiting for the first to end.
Time changeover_at(StationRecord& station) {
  constexpr std::size_t fewest_samples = 3;
  const Coverage queue(station.queueing);
  std::ranges::sort(station.visits, {}, &Period::start);
  std::vector<Time> gaps;
  for (std::size_t i = 1; i < station.visits.size(); ++i) {
    if (queue.within(station.visits[i - 1]) > Time())
      gaps.push_back(station.visits[i].start - station.visits[i - 1].end);
  }
  std::ranges::sort(gaps);
  return gaps.size() < fewest_samples ? Time() : gaps[gaps.size() / 2];
}

class DelayFinder {
 public:
  DelayFinder(const Subject& subject, std::span<const VehicleDiary> diaries,
              Explanation& explanation)
      : subject_(subject), diaries_(diaries), explanation_(explanation) {
    std::vector<std::vector<Period>> idle(subject.fleet.all_classes().size());
    std::vector<Period> breakdowns;
    for (std::size_t i = 0; i < diaries.size(); ++i) {
      std::ranges::copy_if(diaries[i].stopped, std::back_inserter(breakdowns),
                           [](Period stop) { return stop.end - stop.start >= least_breakdown; });
      std::ranges::copy(
          diaries[i].idle,
          std::back_inserter(idle[index_of(subject.fleet.class_of(id_at<VehicleId>(i)))]));
      for (const Handling& handling : diaries[i].handlings) {
        measured_.end = std::max(measured_.end, handling.end);
        if (handling.station) stations_[*handling.station].visits.push_back(handling);
      }
    }
    for (std::vector<Period>& periods : idle) idle_by_class_.emplace_back(std::move(periods));
    breakdowns_ = Coverage(std::move(breakdowns));
    std::vector<Period> closures;
    for (const Disturbances::Closure& closure : subject.closures)
      closures.push_back({closure.at, closure.at + closure.duration});
    closures_ = Coverage(std::move(closures));
    for (auto& [node, station] : stations_) station.busy = Coverage(station.visits);
    // A timetable has no demands, and its stations count from time 0.
    measured_.start = std::max(Time(), subject.measured_from());
  }

  void split_demands() {
    explanation_.demands.resize(subject_.demands.size());
    for (std::size_t i = 0; i < diaries_.size(); ++i) {
      const VehicleDiary& diary = diaries_[i];
      vehicle_ = id_at<VehicleId>(i);
      const std::vector<Hold>& holds = explanation_.holds;
      holds_ = {std::ranges::lower_bound(holds, vehicle_, {}, &Hold::vehicle),
                std::ranges::upper_bound(holds, vehicle_, {}, &Hold::vehicle)};
      charging_ = Coverage(diary.charging);
      stopped_ = Coverage({diary.stopped.begin(), diary.stopped.end()});
      handling_ = Coverage({diary.handlings.begin(), diary.handlings.end()});
      // A vehicle is at work on a demand from the stop before its pickup.
      std::map<DemandId, std::size_t> pickups;
      for (std::size_t k = 0; k < diary.handlings.size(); ++k) {
        const Handling& handling = diary.handlings[k];
        if (handling.event == Event::picked_up) pickups[handling.demand] = k;
        if (handling.event != Event::delivered) continue;
        if (const auto load = pickups.extract(handling.demand)) {
          const std::size_t first = load.mapped();
          split(first > 0 ? diary.handlings[first - 1].end : Time(), diary.handlings[first],
                handling);
        }
      }
    }
  }

  void measure_stations() {
    for (const Hold& hold : explanation_.holds) {
      const Period period{std::max(hold.start, measured_.start), std::min(hold.end, measured_.end)};
      if (hold.cause != Cause::station || !hold.head || !hold.head->station ||
          period.start >= period.end)
        continue;
      stations_[*hold.head->station].queueing.push_back(period);
    }
    const double seconds = std::max(measured_.end - measured_.start, Time::tick()).seconds();
    for (auto& [node, station] : stations_) {
      StationUse& use = station.use;
      use.node = node;
      use.visits = std::ranges::count_if(
          station.visits, [&](Period visit) { return visit.end >= measured_.start; });
      use.utilisation = station.busy.within(measured_).seconds() / seconds;
      use.fullness = use.utilisation +
                     static_cast<double>(use.visits) * changeover_at(station).seconds() / seconds;
      std::vector<std::pair<Time, int>> changes;
      for (const Period period : station.queueing)
        changes.insert(changes.end(), {{period.start, 1}, {period.end, -1}});
      std::ranges::sort(changes);
      Time queued;
      std::size_t length = 0;
      for (const auto& [time, change] : changes) {
        queued += change > 0 ? -time : time;
        length += change;
        use.queue_max = std::max(use.queue_max, length);
      }
      use.queue_mean = queued.seconds() / seconds;
      if (use.visits > 0) explanation_.stations.push_back(use);
    }
  }

 private:
  void add(Cause cause, Time time) { delays_->time[index_of(cause)] += time; }

  void add_wait_for(std::optional<NodeId> station, Time time) {
    add(Cause::station, time);
    if (station && is_measured_) stations_[*station].use.waited += time;
  }

  void split(Time free_from, const Handling& pickup, const Handling& delivery) {
    const Time release = subject_.demands[index_of(pickup.demand)].release;
    delays_ = &explanation_.demands[index_of(pickup.demand)];
    is_measured_ = release >= subject_.warmup;
    // An older log does not say when a demand was assigned, but shows when its vehicle last rested.
    const std::vector<Period>& idle = diaries_[index_of(vehicle_)].idle;
    const auto later = std::ranges::upper_bound(idle, pickup.start, {}, &Period::end);
    const Time rested = later == idle.begin() ? Time() : later[-1].end;
    const Time began = std::max(
        release,
        std::min(pickup.start, std::max({free_from, rested, subject_.known_from(pickup.demand)})));
    *delays_ = {.vehicle = vehicle_, .began = began};
    split_wait({release, began}, pickup, delivery);
    split_drive({began, pickup.start}, Cause::approach);
    add(Cause::handling, overlap(pickup, {began, pickup.end}) + (delivery.end - delivery.start));
    split_drive({pickup.end, delivery.start}, Cause::carrying);
  }

  void split_drive(Period drive, Cause driving) {
    Time rest = std::max(Time(), drive.end - drive.start);
    const auto take = [&](Cause cause, Time time) {
      add(cause, time);
      rest -= time;
    };
    take(Cause::stop, stopped_.within(drive));
    take(Cause::charging, charging_.within(drive));
    take(Cause::handling, handling_.within(drive));  // Of other loads, or at machines on the way.
    for (auto hold = std::ranges::upper_bound(holds_, drive.start, {}, &Hold::end);
         hold != holds_.end() && hold->start < drive.end; ++hold) {
      const Time time = overlap({hold->start, hold->end}, drive);
      rest -= time;
      if (hold->cause == Cause::station && hold->head) {
        add_wait_for(hold->head->station, time);
      } else {
        add(hold->cause, time);
      }
    }
    add(driving, rest);
  }

  /// The time before its vehicle was at work on it.
  void split_wait(Period wait, const Handling& pickup, const Handling& delivery) {
    const auto& entries = diaries_[index_of(vehicle_)].closing_lanes;
    std::vector<Period> closed;
    for (auto entry = std::ranges::lower_bound(entries, std::pair(wait.end, 0U));
         entry != entries.end() && entry->first < delivery.end; ++entry) {
      const Disturbances::Closure& closure = subject_.closures[entry->second];
      closed.push_back({closure.at, closure.at + closure.duration});
    }
    Time rest = wait.end - wait.start;
    const auto share = [&](Time time) {
      time = std::min(time, rest);
      rest -= time;
      return time;
    };
    const Time own_way_closed = share(Coverage(std::move(closed)).within(wait));
    add(Cause::closure, own_way_closed);
    add(Cause::charging, share(charging_.within(wait)));

    const Time beside_idle =
        std::min(rest, idle_by_class_[index_of(subject_.fleet.class_of(vehicle_))].within(wait));
    const Period whole{wait.start, delivery.end};
    const auto use_by_others = [&](const Handling& own) {
      return own.station ? stations_[*own.station].busy.within(whole) - (own.end - own.start)
                         : Time();
    };
    const Handling& busier = use_by_others(pickup) >= use_by_others(delivery) ? pickup : delivery;
    const Time for_breakdown = std::min(beside_idle, breakdowns_.within(wait));
    if (subject_.demands[index_of(pickup.demand)].vehicle) {
      add(Cause::stop, share(stopped_.within(wait)));
      delays_->beside_idle_vehicle = std::min(rest, beside_idle);
    } else if (subject_.fleet.of(vehicle_).tour) {
      // It waited for the next round, however many vehicles stood idle.
    } else if (use_by_others(busier) > Time() &&
               use_by_others(busier).seconds() >= busy_station * for_breakdown.seconds()) {
      add_wait_for(busier.station, share(beside_idle));
    } else {
      add(Cause::stop, share(for_breakdown));
      // A closed lane elsewhere may be what keeps the idle vehicle from the pickup.
      const Time for_closure =
          std::min(beside_idle - for_breakdown, closures_.within(wait) - own_way_closed);
      add(Cause::closure, share(for_closure));
      delays_->beside_idle_vehicle = beside_idle - for_breakdown - for_closure;
    }
    add(Cause::unassigned, rest);
  }

  const Subject& subject_;
  std::span<const VehicleDiary> diaries_;
  Explanation& explanation_;
  Period measured_;
  std::vector<Coverage> idle_by_class_;
  Coverage breakdowns_;
  Coverage closures_;
  std::map<NodeId, StationRecord> stations_;
  // Of the vehicle in hand.
  VehicleId vehicle_{};
  std::span<const Hold> holds_;
  Coverage handling_;
  Coverage charging_;
  Coverage stopped_;
  // Of the demand in hand.
  DemandDelays* delays_ = nullptr;
  bool is_measured_ = false;
};

}  // namespace

void explain_delays(const Subject& subject, std::span<const VehicleDiary> diaries,
                    Explanation& explanation) {
  DelayFinder finder(subject, diaries, explanation);
  finder.split_demands();
  finder.measure_stations();
}

}  // namespace anchorsim::explain
