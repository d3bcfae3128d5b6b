// The default assignment: a minimum-cost matching of demands to all vehicles, busy ones included,
// that commits as late as it can.
#include <algorithm>
#include <bit>

#include "anchorsim/plugins/assignment/backlog.hpp"
#include "anchorsim/plugins/assignment/min_cost_matching.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

constexpr std::ptrdiff_t most_busy = 100;
constexpr Time longest_round(8 * Time::ticks_per_second);
/// The cost of a vehicle that no lane leads to the pickup from: above any other, and safe to add
/// up.
constexpr std::int64_t out_of_reach = std::int64_t{1} << 48;

/// Where and when a vehicle could start on a demand.
struct Offer {
  VehicleId vehicle{};
  Whereabouts start;
  std::optional<DemandId> held;  ///< The demand that it would give up for it.
  bool empty = false;            ///< It has nothing to deliver first.
};

/// A demand costs `weight` times the time to its pickup, plus `fixed`, in ticks.
struct Bid {
  std::int64_t weight = 1;
  std::int64_t fixed = 0;
};

class Matching final : public AssignmentRule {
 public:
  explicit Matching(const Parameters& parameters)
      : backlog_(parameters),
        trip_share_(parameters.number("trip_share")),
        busy_weight_(parameters.number("busy_weight")),
        loyalty_(parameters.duration("loyalty")),
        urgency_(parameters.duration("urgency")),
        pairs_per_second_(parameters.integer("pairs_per_second")) {}

  Decision assign(const View& view) override {
    if (view.now() < next_round_) return {.call_again = next_round_};
    gather_offers(view);
    gather_demands(view);
    schedule_next_round(view.now());
    if (!view.waiting().empty() && backlog_.overdue(view, view.waiting().front()))
      serve_oldest_first(view);

    Decision decision;
    const auto is_ready = [&](const Offer& offer) { return ready(offer); };
    if (!demands_.empty() && std::any_of(offers_.begin(), offers_.end(), is_ready)) {
      price(view);
      decision = commit(view, matching_.solve());
    }
    backlog_.cut_in(view, decision);
    return decision;
  }

 private:
  /// Only these are given work. The others just keep a demand that suits them better from going.
  bool ready(const Offer& offer) const { return offer.empty || offer.start.time < next_round_; }

  void gather_offers(const View& view) {
    offers_.clear();
    for (std::size_t i = 0; i < view.fleet().count; ++i) {
      const VehicleState state = view.vehicle(id_at<VehicleId>(i));
      Offer offer{id_at<VehicleId>(i), state.free, std::nullopt, state.idle()};
      if (state.activity == Activity::fetching && state.pending.size() == 1 &&
          view.can_withdraw(state.pending[0]) && !backlog_.overdue(view, state.pending[0])) {
        offer = {offer.vehicle, state.next, state.pending[0], true};
      }
      offers_.push_back(offer);
    }
    // Of the busy vehicles, only the next to come free take part: the rest would only slow it down.
    const auto busy = std::stable_partition(offers_.begin(), offers_.end(),
                                            [](const Offer& offer) { return offer.empty; });
    std::stable_sort(busy, offers_.end(),
                     [](const Offer& a, const Offer& b) { return a.start.time < b.start.time; });
    const auto soon = [&](const Offer& offer) {
      return offer.start.time < view.now() + longest_round;
    };
    const auto kept = std::max(most_busy, std::partition_point(busy, offers_.end(), soon) - busy);
    if (offers_.end() - busy > kept) offers_.erase(busy + kept, offers_.end());
  }

  void gather_demands(const View& view) {
    const std::size_t most = std::clamp<std::size_t>(2 * offers_.size(), 500, 2000);
    const auto waiting = view.waiting();
    demands_ = waiting.size() <= most ? std::vector(waiting.begin(), waiting.end())
                                      : backlog_.first(view, most);
    if (waiting.size() > most) add_work_for_other_areas(view);
    for (const Offer& offer : offers_) {
      if (offer.held) demands_.push_back(*offer.held);
    }
  }

  /// One area's backlog must not keep the vehicles of another from their work.
  void add_work_for_other_areas(const View& view) {
    const auto first_few = std::ssize(demands_);
    for (const Offer& offer : offers_) {
      const auto suits = [&](DemandId id) { return view.can_carry(offer.vehicle, id); };
      if (std::any_of(demands_.begin(), demands_.begin() + first_few, suits)) continue;
      const auto is_new = [&](DemandId id) {
        return suits(id) && std::count(demands_.begin() + first_few, demands_.end(), id) == 0;
      };
      for (const DemandId id : backlog_.first(view, 1, is_new)) demands_.push_back(id);
    }
  }

  /// A small fleet is matched at every event. A large one is matched in rounds, far enough apart to
  /// keep to `pairs_per_second`, and on round times, which is when demands tend to be released.
  void schedule_next_round(Time now) {
    constexpr std::int64_t eighth = Time::ticks_per_second / 8;
    const auto eighths = 8 * offers_.size() * (demands_.size() + 8) / pairs_per_second_;
    const auto period =
        std::clamp<std::int64_t>(eighth * std::bit_floor(eighths), 1, longest_round.ticks());
    next_round_ = Time((now.ticks() / period + 1) * period);
  }

  /// No demand starves: the ready vehicles choose among the oldest alone, as many as there are of
  /// them. `price` then ranks the overdue ones by age.
  void serve_oldest_first(const View& view) {
    std::erase_if(offers_, [&](const Offer& offer) { return !ready(offer); });
    if (offers_.empty() || offers_.size() > view.waiting().size()) return;
    const DemandId last = view.waiting()[offers_.size() - 1];
    if (!backlog_.overdue(view, last)) return;
    const auto suits_oldest = [&](const Offer& offer) {
      return view.can_carry(offer.vehicle, view.waiting().front());
    };
    const auto suits_first_offer = [&](DemandId id) {
      return view.can_carry(offers_[0].vehicle, id);
    };
    if (!std::ranges::all_of(offers_, suits_oldest) ||
        !std::ranges::all_of(view.waiting().first(offers_.size()), suits_first_offer)) {
      return;
    }
    const Time release = view.demand(last).release;
    std::erase_if(demands_, [&](DemandId id) { return view.demand(id).release > release; });
  }

  /// Overdue demands come first, oldest first, and then the higher priority.
  std::pair<Time, double> standing(const View& view, DemandId id) const {
    const Demand& demand = view.demand(id);
    return {backlog_.overdue(view, id) ? -demand.release : -Time::forever(), demand.priority};
  }

  Bid bid_for(const View& view, const Demand& demand, std::int64_t rank) const {
    constexpr std::int64_t rank_bonus = 1'000'000 * Time::ticks_per_second;
    const Time trip = view.travel(demand.pickup, demand.dropoff);
    Bid bid{1 + 2 * std::min<std::int64_t>(rank, 4),
            static_cast<std::int64_t>(trip_share_ * static_cast<double>(trip.ticks())) -
                rank * rank_bonus};
    if (!demand.deadline) return bid;
    const Time slack =
        *demand.deadline - view.now() - trip - view.fleet().load_time - view.fleet().unload_time;
    if (slack < urgency_) {
      bid.weight += 1;
      bid.fixed -= 4 * (urgency_ - std::max(slack, Time())).ticks();
    }
    return bid;
  }

  void price(const View& view) {
    standings_.clear();
    for (const DemandId id : demands_) standings_.push_back(standing(view, id));
    std::sort(standings_.begin(), standings_.end());
    standings_.erase(std::unique(standings_.begin(), standings_.end()), standings_.end());

    starts_.clear();
    delays_.clear();
    for (const Offer& offer : offers_) {
      const auto ticks = static_cast<double>((offer.start.time - view.now()).ticks());
      starts_.push_back(offer.start.node);
      delays_.emplace_back(static_cast<std::int64_t>(ticks * (offer.empty ? 1 : busy_weight_)));
    }
    // Each change of vehicle costs two searches, and a large fleet would make many for little.
    const Time loyalty(
        loyalty_.ticks() *
        std::max<std::int64_t>(1, static_cast<std::int64_t>(view.fleet().count) / 25 - 1));
    matching_.resize(offers_.size(), demands_.size());
    for (std::size_t column = 0; column < demands_.size(); ++column) {
      const DemandId id = demands_[column];
      const Demand& demand = view.demand(id);
      const auto rank = std::lower_bound(standings_.begin(), standings_.end(), standing(view, id));
      const Bid bid = bid_for(view, demand, rank - standings_.begin());
      view.travel_from_each(starts_, demand.pickup, drives_);
      for (std::size_t row = 0; row < offers_.size(); ++row) {
        const Offer& offer = offers_[row];
        Time to_pickup = delays_[row] + drives_[row];
        if (offer.held == id) to_pickup -= loyalty;
        matching_.set_cost(row, column,
                           drives_[row] == Time::forever()
                               ? out_of_reach
                               : bid.weight * to_pickup.ticks() + bid.fixed);
      }
    }
  }

  Decision commit(const View& view, const std::vector<std::size_t>& columns) {
    Decision decision;
    for (std::size_t row = 0; row < offers_.size(); ++row) {
      const Offer& offer = offers_[row];
      std::optional<DemandId> matched;
      if (columns[row] != MinCostMatching::unmatched) matched = demands_[columns[row]];
      if (matched && !view.can_carry(offer.vehicle, *matched)) matched.reset();
      if (!ready(offer) || matched == offer.held) continue;
      if (matched) decision.assign.push_back({*matched, offer.vehicle});
      if (!offer.held) continue;
      decision.withdraw.push_back(*offer.held);
      backlog_.add(view, *offer.held);
    }
    return decision;
  }

  Backlog backlog_;
  double trip_share_;
  double busy_weight_;
  Time loyalty_;
  Time urgency_;
  std::size_t pairs_per_second_;

  Time next_round_;
  std::vector<Offer> offers_;
  std::vector<DemandId> demands_;
  std::vector<std::pair<Time, double>> standings_;
  std::vector<NodeId> starts_;
  std::vector<Time> delays_;
  std::vector<Time> drives_;
  MinCostMatching matching_;
};

}  // namespace

void add_matching_assignment(Registry& registry) {
  registry.add<Matching>(
      {"matching",
       "Matches demands to all vehicles, busy ones too, at the least total time to pickup",
       {Backlog::patience(),
        {"trip_share", 0.35, "How much of the loaded trip counts; more favours short trips", 0, 10},
        {"busy_weight", 1.25, "What a second of waiting for a busy vehicle counts as", 0, 100},
        {"loyalty", 1.0,
         "Seconds that must be gained to take a demand from its vehicle; added again for each 25 "
         "vehicles above 50",
         0, 1e6},
        {"urgency", 600.0, "Seconds of slack below which a deadline starts to count", 0, 1e5},
        {"pairs_per_second", std::int64_t{20'000},
         "Vehicle-demand pairs to weigh for each simulated second; fewer is faster", 1}}});
}

}  // namespace anchorsim::builtin
