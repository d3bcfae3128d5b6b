// The default assignment: a minimum-cost matching of demands to all vehicles, busy ones included,
// that commits as late as it can. Where vehicles carry several loads, it hands over to the Loader.
#include <algorithm>
#include <bit>

#include "anchorsim/plugins/assignment/cut_in.hpp"
#include "anchorsim/plugins/assignment/loader.hpp"
#include "anchorsim/plugins/assignment/pairing.hpp"
#include "anchorsim/plugins/catalogue.hpp"

namespace anchorsim::builtin {
namespace {

constexpr std::ptrdiff_t most_busy = 100;
constexpr Time longest_round(8 * Time::ticks_per_second);
/// Each pass gives other work to the vehicles that a full station has turned away.
constexpr int most_passes = 8;

bool shares_loads(const Fleet& fleet) {
  return std::ranges::any_of(fleet.all_classes(), [](const Fleet& each) {
    return each.count > 0 && each.capacity > 1 && !each.tour;
  });
}

class Matching final : public AssignmentRule {
 public:
  explicit Matching(const Parameters& parameters)
      : backlog_(parameters.duration("patience"), parameters.duration("urgency")),
        pairing_(parameters, backlog_, queues_),
        loader_(backlog_, parameters.integer("tries")),
        pairs_per_second_(parameters.integer("pairs_per_second")) {}

  Decision assign(const View& view) override {
    if (shares_loads(view.fleet())) return loader_.assign(view);
    if (view.now() < next_round_) return {.call_again = next_round_};
    backlog_.update(view);
    std::vector<Offer> offers = gather_offers(view);
    const auto held = static_cast<std::size_t>(
        std::ranges::count_if(offers, [](const Offer& offer) { return offer.held.has_value(); }));
    window_ = std::clamp<std::size_t>(2 * offers.size(), 500, 2000);
    const std::size_t demands = std::min(view.waiting().size(), window_) + held;
    schedule_next_round(view.now(), offers.size(), demands);

    Decision decision;
    if (demands > 0 && any_ready(offers)) match({view, std::move(offers)}, view, decision);
    cut_in(view, backlog_, decision);
    return decision;
  }

 private:
  /// Only these are given work. The others just keep a demand that suits them better from going.
  bool ready(const Offer& offer) const { return offer.empty || offer.start.time < next_round_; }
  bool any_ready(std::span<const Offer> offers) const {
    return std::ranges::any_of(offers, [&](const Offer& offer) { return ready(offer); });
  }

  std::vector<Offer> gather_offers(const View& view) {
    std::vector<Offer> offers;
    std::vector<Offer> busy;
    for (std::size_t i = 0; i < view.fleet().count; ++i) {
      const VehicleState state = view.vehicle(id_at<VehicleId>(i));
      if (!state.available()) continue;
      if (state.activity == Activity::fetching && state.pending.size() == 1 &&
          view.can_withdraw(state.pending[0]) && backlog_.may_give_way(view, state.pending[0])) {
        offers.push_back(offer_at_once(id_at<VehicleId>(i), state));
        offers.back().held = state.pending[0];
        offers.back().empty = true;
      } else {
        (state.idle() ? offers : busy).push_back(offer_when_free(id_at<VehicleId>(i), state));
      }
    }
    // Of the busy vehicles, only the next to come free take part: the rest would only slow it down.
    std::vector<std::pair<Time, std::size_t>> by_time;
    by_time.reserve(busy.size());
    for (std::size_t i = 0; i < busy.size(); ++i) by_time.emplace_back(busy[i].start.time, i);
    const auto soon = std::ranges::count_if(
        by_time, [&](const auto& each) { return each.first < view.now() + longest_round; });
    const auto end = by_time.begin() + std::min(std::max(most_busy, soon), std::ssize(by_time));
    std::nth_element(by_time.begin(), end, by_time.end());
    std::sort(by_time.begin(), end);
    for (auto each = by_time.begin(); each != end; ++each) offers.push_back(busy[each->second]);
    return offers;
  }

  /// A small fleet is matched at every event. A large one is matched in rounds, far enough apart to
  /// keep to `pairs_per_second`, and on round times, which is when demands tend to be released.
  void schedule_next_round(Time now, std::size_t offers, std::size_t demands) {
    constexpr std::int64_t eighth = Time::ticks_per_second / 8;
    const auto eighths = 8 * offers * (demands + 8) / pairs_per_second_;
    const auto period =
        std::clamp<std::int64_t>(eighth * std::bit_floor(eighths), 1, longest_round.ticks());
    next_round_ = Time((now.ticks() / period + 1) * period);
  }

  /// The first in turn that are not `placed`. It stops early where those behind could win no
  /// vehicle. After the first pass it leaves out those that no ready vehicle could go to now.
  std::vector<DemandId> first_in_turn(const View& view, Candidates& candidates, bool is_first_pass,
                                      const std::set<DemandId>& placed, Decision& decision) {
    std::vector<Offer> offers(candidates.offers().begin(), candidates.offers().end());
    std::erase_if(offers, [&](const Offer& offer) { return !ready(offer); });
    Candidates takers(view, std::move(offers));
    std::vector<DemandId> demands;
    Urgency last;
    backlog_.first(view, view.waiting().size(), [&](DemandId id) {
      if (placed.contains(id)) return Backlog::Reply::take;
      const Urgency standing = backlog_.standing(view, id);
      if (demands.size() >= window_ || (demands.size() >= candidates.size() && last < standing)) {
        return Backlog::Reply::stop;
      }
      if (!is_first_pass && (!takers.any_can_take(id) || pairing_.defers(view, takers, id))) {
        return Backlog::Reply::pass;
      }
      demands.push_back(id);
      last = standing;
      return Backlog::Reply::take;
    });
    if (takers.lacked_charge()) call_by(decision, view.now() + charge_poll);
    return demands;
  }

  void match(Candidates candidates, const View& view, Decision& decision) {
    backlog_.review_deadlines(view, candidates, window_);
    backlog_.review_oldest(view);
    queues_.read(view, candidates.offers());
    pairing_.begin();
    const std::span<const DemandId> waiting = view.waiting();
    // An overdue demand does not wait for a better vehicle, which might never come.
    const bool any_overdue = !waiting.empty() && backlog_.overdue(view, waiting.front());
    std::vector<bool> gone;
    std::vector<Assignment> held;
    for (const Offer& offer : candidates.offers()) {
      gone.push_back(any_overdue && !ready(offer));
      if (offer.held) held.push_back({*offer.held, offer.vehicle});
    }
    if (any_overdue) candidates.erase(gone);
    const bool sees_all = !any_overdue && waiting.size() <= window_;

    std::set<DemandId> placed;
    std::vector<bool> keeps(view.fleet().count);
    for (int pass = 0; any_ready(candidates.offers()); ++pass) {
      if (pass == most_passes) {
        call_by(decision, view.now() + least_deferral);
        break;
      }
      std::vector<DemandId> demands =
          sees_all ? std::vector(waiting.begin(), waiting.end())
                   : first_in_turn(view, candidates, pass == 0, placed, decision);
      for (const Assignment& each : held) demands.push_back(each.demand);
      std::erase_if(demands, [&](DemandId id) { return placed.contains(id); });

      const Pairing::Result result =
          pairing_.pair(view, candidates, std::move(demands), next_round_);
      gone.assign(candidates.size(), false);
      for (const auto& [row, demand] : result.pairs) {
        const Offer& offer = candidates[row];
        gone[row] = true;
        keeps[index_of(offer.vehicle)] = offer.held == demand;
        if (ready(offer) && offer.held != demand)
          decision.assign.push_back({demand, offer.vehicle});
      }
      const bool may_do_more = sees_all ? result.turned_away && !result.pairs.empty()
                                        : pass == 0 || !result.pairs.empty();
      if (!may_do_more) break;
      for (const auto& [row, demand] : result.pairs) placed.insert(demand);
      candidates.erase(gone);
    }
    for (const auto& [demand, vehicle] : held) {
      if (keeps[index_of(vehicle)]) continue;
      decision.withdraw.push_back(demand);
      backlog_.take_back(demand);
    }
    if (decision.assign.size() == waiting.size() + decision.withdraw.size()) return;
    if (const auto time = pairing_.next_opening()) call_by(decision, *time);
    if (candidates.lacked_charge()) call_by(decision, view.now() + charge_poll);
  }

  Backlog backlog_;
  Queues queues_;
  Pairing pairing_;
  Loader loader_;
  std::size_t pairs_per_second_;
  std::size_t window_ = 0;  // The most waiting demands that take part.
  Time next_round_;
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
        Backlog::urgency(),
        {"pairs_per_second", std::int64_t{20'000},
         "Vehicle-demand pairs to weigh for each simulated second; fewer is faster", 1},
        {"tries", std::int64_t{40},
         "Where vehicles carry several loads: tries to improve their stops, for each new demand", 0,
         100'000}}});
}

}  // namespace anchorsim::builtin
