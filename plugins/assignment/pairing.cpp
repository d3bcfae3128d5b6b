#include "anchorsim/plugins/assignment/pairing.hpp"

#include <algorithm>
#include <utility>

namespace anchorsim::builtin {
namespace {

// Costs are in ticks.

/// Of a pair that cannot be: above any other, and safe to add up.
constexpr std::int64_t out_of_reach = std::int64_t{1} << 48;
/// For each step up in standing: more than any drive.
constexpr std::int64_t standing_bonus = 1'000'000 * Time::ticks_per_second;
constexpr std::int64_t missed_deadline = 3600 * Time::ticks_per_second;
constexpr std::size_t unmatched = MinCostMatching::unmatched;

std::int64_t scaled(Time time, double factor) {
  return static_cast<std::int64_t>(static_cast<double>(time.ticks()) * factor);
}

/// Traffic may add a fifth to the time that is left, so a close call costs something too.
std::int64_t risk_of(Time now, Time delivery, Time deadline) {
  const std::int64_t excess = scaled(delivery - now, 1.2) - (deadline - now).ticks();
  return 4 * std::max<std::int64_t>(excess, 0) + (delivery > deadline ? missed_deadline : 0);
}

template <class Item>
void keep_distinct_descending(std::vector<Item>& items) {
  // Nearly all are alike as a rule, and need no sorting.
  items.erase(std::unique(items.begin(), items.end()), items.end());
  std::sort(items.begin(), items.end(), std::greater<>());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

template <class Item>
std::int64_t steps_up(const std::vector<Item>& items, const Item& item) {
  return std::lower_bound(items.begin(), items.end(), item, std::greater<>()) - items.begin();
}

}  // namespace

Pairing::Pairing(const Parameters& parameters, const Backlog& backlog, Queues& queues)
    : backlog_(backlog),
      queues_(queues),
      trip_share_(parameters.number("trip_share")),
      busy_weight_(parameters.number("busy_weight")),
      loyalty_(parameters.duration("loyalty")) {}

Pairing::Result Pairing::pair(const View& view, Candidates& candidates,
                              std::vector<DemandId> demands, Time next_round) {
  turned_away_ = false;
  demands_ = std::move(demands);
  if (!queues_.empty()) {
    std::erase_if(demands_, [&](DemandId id) { return defers(view, candidates, id); });
  }
  Result result;
  if (!demands_.empty()) {
    rank(view);
    price(view, candidates);
    columns_ = matching_.solve();
    for (std::size_t row = 0; row < candidates.size(); ++row) {
      std::size_t& column = columns_[row];
      if (column != unmatched && matching_.cost(row, column) == out_of_reach) column = unmatched;
    }
    favour_the_oldest(view, candidates, next_round);
    book(view, candidates, result);
  }
  result.turned_away = turned_away_;
  return result;
}

Trip Pairing::trip(const View& view, ClassId vehicle_class, DemandId id) {
  const std::span<const Fleet> classes = view.fleet().all_classes();
  if (view.obstructed()) return trip_of(view, vehicle_class, view.demand(id));
  const std::size_t place = index_of(id) * classes.size() + index_of(vehicle_class);
  if (place >= loaded_drives_.size())
    loaded_drives_.resize(view.released() * classes.size(), -Time::tick());
  Time& drive = loaded_drives_[place];
  if (drive < Time()) drive = trip_of(view, vehicle_class, view.demand(id)).drive;
  return trip_with(classes[index_of(vehicle_class)], drive);
}

/// A vehicle that is on its way may wait twice as long, or it would be sent to and fro.
bool Pairing::too_early(const View& view, Time wait, bool held) {
  const Time allowance = queues_.allowance();
  if (wait <= (held ? allowance + allowance : allowance)) return false;
  const Time time = view.now() + std::max(wait - allowance, least_deferral);
  next_opening_ = std::min(next_opening_.value_or(time), time);
  turned_away_ = true;
  return true;
}

/// Were each vehicle judged alone, a far one would be sent while the near one stood idle.
bool Pairing::defers(const View& view, Candidates& candidates, DemandId id) {
  const Demand& demand = view.demand(id);
  if (!queues_.touch(view, demand) || !is_waiting(view, id)) return false;
  const std::vector<Time>& arrivals = candidates.arrivals(id);
  const auto nearest = std::ranges::min_element(arrivals);
  if (*nearest == Time::forever()) return false;
  const Offer& offer = candidates[nearest - arrivals.begin()];
  const Trip work = trip(view, offer.vehicle_class, id);
  return too_early(view, queues_.wait(view, offer.vehicle, demand, work, *nearest), false);
}

void Pairing::rank(const View& view) {
  standings_.clear();
  for (const DemandId id : demands_) standings_.push_back(backlog_.standing(view, id));
  levels_ = standings_;
  keep_distinct_descending(levels_);
  priorities_.clear();
  for (const Urgency& level : levels_) priorities_.push_back(level.rank);
  keep_distinct_descending(priorities_);
}

/// A pair costs the time until loading could begin, and a share of the loaded trip. Urgent demands
/// weigh that time more, so they get the nearer vehicles.
Pairing::Bid Pairing::bid_for(const View& view, const Candidates& candidates, std::size_t column) {
  const Urgency& standing = standings_[column];
  Bid bid{.weight = 1 + 2 * std::min<std::int64_t>(steps_up(priorities_, standing.rank), 4) +
                    (standing.due == Due::whenever ? 0 : 1),
          .quickest = Time::forever()};
  Time shortest = Time::forever();
  for (const ClassId each : candidates.classes()) {
    const Trip& work = trips_[index_of(each)] = trip(view, each, demands_[column]);
    bid.quickest = std::min(bid.quickest, work.likely());
    shortest = std::min(shortest, work.drive);
  }
  bid.fixed = scaled(shortest, trip_share_) - steps_up(levels_, standing) * standing_bonus;
  return bid;
}

/// With the queues, the deadline, and what a slower class loses on the trip.
std::int64_t Pairing::full_cost(const View& view, const Offer& offer, std::size_t column,
                                const Bid& bid, Time arrival, bool queued) {
  const DemandId id = demands_[column];
  const Trip& work = trips_[index_of(offer.vehicle_class)];
  Time delivery = arrival + work.likely();
  if (delivery >= Time::forever()) return out_of_reach;
  if (queued) {
    const Time wait = queues_.wait(view, offer.vehicle, view.demand(id), work, arrival);
    if (too_early(view, wait, offer.held == id)) return out_of_reach;
    // Of two that would wait for the same turn, the one with less to drive is better.
    delivery += Time(wait.ticks() - wait.ticks() / 8);
  }
  const Urgency& standing = standings_[column];
  return bid.fixed + bid.weight * (delivery - bid.quickest).ticks() +
         (standing.due == Due::in_time ? risk_of(view.now(), delivery, standing.time) : 0);
}

void Pairing::price(const View& view, Candidates& candidates) {
  // Each change of vehicle costs two searches, and a large fleet would make many for little.
  const std::int64_t loyalty =
      loyalty_.ticks() *
      std::max<std::int64_t>(1, static_cast<std::int64_t>(view.fleet().count) / 25 - 1);
  // What turns the time of a vehicle's arrival into a cost: a busy one's wait counts for more.
  std::vector<std::int64_t> handicaps;
  std::map<DemandId, std::size_t> holders;
  for (const Offer& offer : candidates.offers()) {
    if (offer.held) holders.emplace(*offer.held, handicaps.size());
    handicaps.push_back(scaled(offer.start.time - view.now(), offer.empty ? 1 : busy_weight_) -
                        offer.start.time.ticks());
  }
  trips_.resize(view.fleet().all_classes().size());
  const std::size_t rows = candidates.size();
  matching_.resize(rows, demands_.size());

  for (std::size_t column = 0; column < demands_.size(); ++column) {
    const DemandId id = demands_[column];
    const Bid bid = bid_for(view, candidates, column);
    const bool queued = !queues_.empty() && queues_.touch(view, view.demand(id));
    const Time* const arrivals = candidates.arrivals(id).data();
    const MinCostMatching::Column costs = matching_.column(column);
    if (queued || candidates.classes().size() > 1 || standings_[column].due == Due::in_time ||
        bid.quickest >= Time::forever()) {
      for (std::size_t row = 0; row < rows; ++row) {
        const std::int64_t cost =
            full_cost(view, candidates[row], column, bid, arrivals[row], queued);
        costs[row] = cost == out_of_reach ? cost : cost + bid.weight * handicaps[row];
      }
    } else {
      for (std::size_t row = 0; row < rows; ++row) {
        costs[row] = arrivals[row] == Time::forever()
                         ? out_of_reach
                         : bid.fixed + bid.weight * (arrivals[row].ticks() + handicaps[row]);
      }
    }
    const auto holder = holders.find(id);
    if (holder != holders.end() && costs[holder->second] != out_of_reach) {
      costs[holder->second] -= bid.weight * loyalty;
    }
  }
}

/// Of matchings that cost the same, this takes one in which the vehicles that are about to get new
/// work have the demands that are first in turn, and the first to arrive has the very first.
void Pairing::favour_the_oldest(const View& view, Candidates& candidates, Time next_round) {
  std::vector<std::size_t> rows(demands_.size(), unmatched);
  for (std::size_t row = 0; row < candidates.size(); ++row) {
    if (columns_[row] != unmatched) rows[columns_[row]] = row;
  }
  const auto is_about_to_change = [&](std::size_t row) {
    const Offer& offer = candidates[row];
    return columns_[row] != unmatched && offer.held != demands_[columns_[row]] &&
           (offer.empty || offer.start.time < next_round);
  };
  const auto should_take = [&](std::size_t row, std::size_t column) {
    const std::size_t own = columns_[row];
    const std::size_t rival = rows[column];
    const std::int64_t loss = matching_.cost(row, column) - matching_.cost(row, own);
    if (loss !=
        (rival == unmatched ? 0 : matching_.cost(rival, column) - matching_.cost(rival, own)))
      return false;
    if (backlog_.place(view, demands_[own]) <= backlog_.place(view, demands_[column])) return false;
    if (rival == unmatched) return true;
    const std::vector<Time>& arrivals = candidates.arrivals(demands_[column]);
    return std::pair(arrivals[row], row) < std::pair(arrivals[rival], rival) &&
           matching_.cost(rival, own) != out_of_reach;
  };
  // An exchange may leave its loser with something to gain, so go round again, within bounds.
  constexpr int most_sweeps = 8;
  bool changed = true;
  for (int sweep = 0; std::exchange(changed, false) && sweep < most_sweeps; ++sweep) {
    for (std::size_t row = 0; row < candidates.size(); ++row) {
      if (!is_about_to_change(row)) continue;
      for (std::size_t column = 0; column < demands_.size(); ++column) {
        if (!should_take(row, column)) continue;
        const std::size_t own = std::exchange(columns_[row], column);
        rows[own] = std::exchange(rows[column], row);
        if (rows[own] == unmatched) continue;
        columns_[rows[own]] = own;
        changed = true;
      }
    }
  }
}

/// The most urgent book first, then those that are planned already, and then the first to arrive.
void Pairing::book(const View& view, Candidates& candidates, Result& result) {
  const bool has_queues = queues_.allowance() > Time();
  std::vector<std::tuple<Urgency, bool, Time, std::size_t>> order;
  std::vector<StationVisit> visits;
  for (std::size_t row = 0; row < candidates.size(); ++row) {
    if (columns_[row] == unmatched) continue;
    const DemandId id = demands_[columns_[row]];
    if (!has_queues) {
      result.pairs.emplace_back(row, id);
      continue;
    }
    visits.clear();
    if (candidates[row].held == id) view.visits(candidates[row].vehicle, visits);
    order.emplace_back(standings_[columns_[row]], visits.empty(),
                       visits.empty() ? candidates.arrivals(id)[row] : visits.front().begin, row);
  }
  std::sort(order.begin(), order.end());
  for (const auto& [standing, is_new, time, row] : order) {
    const Offer& offer = candidates[row];
    const DemandId id = demands_[columns_[row]];
    const Demand& demand = view.demand(id);
    const Trip work = trip(view, offer.vehicle_class, id);
    const Time arrival = is_new ? time : candidates.arrivals(id)[row];
    const Time wait = queues_.wait(view, offer.vehicle, demand, work, arrival);
    if (too_early(view, wait, offer.held == id)) continue;
    is_new ? queues_.book(view, offer.vehicle, demand, work, arrival)
           : queues_.book_plan(view, offer.vehicle);
    result.pairs.emplace_back(row, id);
  }
}

}  // namespace anchorsim::builtin
