#include "anchorsim/planner/dispatch/chargers.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace anchorsim {
namespace {

constexpr double charge_noise = 1e-9;
constexpr Time pause_between_rounds(1000);

}  // namespace

Chargers::Chargers(Traffic& traffic, Ledger& ledger, Counsel& counsel, Router& router, Usher& usher)
    : traffic_(traffic),
      schedule_(traffic.schedule),
      ledger_(ledger),
      counsel_(counsel),
      usher_(usher),
      pair_(traffic, router, Random(1, "chargers")) {
  for (std::size_t i = 0; i < schedule_.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    ledger.charging(vehicle).hopeless = !can_charge(vehicle);
  }
}

bool Chargers::can_charge(VehicleId vehicle) const {
  return traffic_.fleet.of(vehicle).battery &&
         std::ranges::any_of(traffic_.energy.chargers(), [&](NodeId charger) {
           return traffic_.areas.can_park(vehicle, charger);
         });
}

Cut Chargers::end_of_work(VehicleId vehicle) const {
  const Plan& plan = schedule_[vehicle];
  return plan.cut_after(plan.jobs().size(), schedule_.now());
}

bool Chargers::holds(VehicleId vehicle) const {
  return ledger_.charging(vehicle).until > 0 && is_charger(schedule_[vehicle].anchor());
}

void Chargers::dismiss() {
  std::erase_if(wishes_, [&](const auto& wish) {
    const VehicleId vehicle = wish.first;
    Ledger::Charging& charging = ledger_.charging(vehicle);
    if (counsel_.view().vehicle(vehicle).charge_free + charge_noise < charging.until) return false;
    charging = {.hopeless = charging.hopeless};
    return true;
  });
}

bool Chargers::admit(VehicleId vehicle, std::size_t jobs, DemandId demand) {
  Ledger::Charging& charging = ledger_.charging(vehicle);
  if (charging.until > 0) return false;
  const FleetView& view = counsel_.view();
  const Whereabouts place = view.after(vehicle, jobs);
  const double needed = view.charge_needed(vehicle, place.node, demand);
  if (schedule_[vehicle].charge_at(place.time) + 2 * charge_noise >= needed) {
    charging.hopeless = !can_charge(vehicle);
    return true;
  }
  charging = {.until = 1, .firm = true};
  wishes_.try_emplace(vehicle, Wish{schedule_.now()});
  return false;
}

void Chargers::serve() {
  const ChargingDecision decision = counsel_.charge();
  next_decision_ = decision.call_again.value_or(Time::forever());
  for (const Charge& charge : decision.charge) {
    Ledger::Charging& charging = ledger_.charging(charge.vehicle);
    if (charging.hopeless || charging.firm) continue;
    // One that is let off early may get work at once.
    if (charge.until < charging.until) next_decision_ = schedule_.now() + Time::tick();
    charging.until = charge.until;
    wishes_.try_emplace(charge.vehicle, Wish{schedule_.now()}).first->second.charger =
        charge.charger;
  }
  send_in_turn();
  for (const auto& [vehicle, wish] : wishes_) {
    if (holds(vehicle)) {
      next_decision_ = std::min(next_decision_, done_at(vehicle));
    } else if (sent_.contains(vehicle) && !schedule_.next_event()) {
      next_decision_ = std::min(next_decision_, schedule_.now() + pause_between_rounds);
    }
  }
}

/// If the emptiest always went first, a busy charger could leave one waiting for ever.
std::vector<VehicleId> Chargers::queue() const {
  using Turn = std::tuple<bool, Time, double, VehicleId>;
  std::vector<Turn> turns;
  for (const auto& [vehicle, wish] : wishes_) {
    if (is_charger(schedule_[vehicle].anchor()) || sent_.contains(vehicle)) continue;
    turns.emplace_back(ledger_.charging(vehicle).until == 0, wish.since,
                       schedule_[vehicle].charge_at(end_of_work(vehicle).time), vehicle);
  }
  std::ranges::sort(turns);
  std::vector<VehicleId> vehicles;
  vehicles.reserve(turns.size());
  for (const Turn& turn : turns) vehicles.push_back(std::get<VehicleId>(turn));
  return vehicles;
}

void Chargers::send_in_turn() {
  const std::vector<VehicleId> waiting = queue();
  if (!waiting.empty()) note_holders();
  std::vector<Wish*> shut_in;
  for (const VehicleId vehicle : waiting) {
    Wish& wish = wishes_.at(vehicle);
    const bool in_need = ledger_.charging(vehicle).until > 0;
    const Outcome outcome = send(vehicle, wish.charger);
    if (outcome == Outcome::sent) {
      sent_.insert(vehicle);
      for (Wish* earlier : shut_in) ++earlier->overtaken;
    } else if (outcome == Outcome::shut_in && in_need) {
      // Others could keep some charger busy for ever, so at last they wait behind it.
      if (wish.overtaken >= schedule_.size()) return;
      shut_in.push_back(&wish);
    } else if (outcome == Outcome::hopeless && in_need) {
      // It must not keep work waiting for ever, so it does one more demand with what it has.
      ledger_.charging(vehicle) = {.until = 0, .hopeless = true};
      next_decision_ = schedule_.now() + Time::tick();
    }
  }
}

Time Chargers::done_at(VehicleId vehicle) const {
  const Plan& plan = schedule_[vehicle];
  const Time parked = std::max(plan.parked_from(), schedule_.now());
  const double lack = ledger_.charging(vehicle).until - plan.charge_at(parked);
  return std::max(parked + plan.gauge()->time_to_gain(lack), schedule_.now() + Time::tick());
}

void Chargers::note_holders() {
  holders_.clear();
  for (std::size_t i = 0; i < schedule_.size(); ++i) {
    const NodeId anchor = schedule_[id_at<VehicleId>(i)].anchor();
    if (is_charger(anchor)) holders_[anchor] = id_at<VehicleId>(i);
  }
}

/// To one that only drops by, a holder gives way if it has no use for the charger now.
bool Chargers::gives_way(VehicleId holder, VehicleId vehicle) const {
  if (ledger_.charging(holder).until > 0) return false;
  const Plan& plan = schedule_[holder];
  return ledger_.charging(vehicle).until > 0 || !plan.jobs().empty() ||
         plan.charge_at(schedule_.now()) == 1;
}

Chargers::Outcome Chargers::send(VehicleId vehicle, std::optional<NodeId> wish) {
  const Cut cut = end_of_work(vehicle);
  std::vector<std::tuple<bool, bool, Time, NodeId>> choices;
  bool must_wait = false;
  for (const NodeId charger : traffic_.energy.chargers()) {
    if (!traffic_.areas.can_park(vehicle, charger)) continue;
    const auto holder = holders_.find(charger);
    if (holder != holders_.end() && !gives_way(holder->second, vehicle)) {
      must_wait = true;
      continue;
    }
    const bool in_use = holder != holders_.end() && schedule_[holder->second].jobs().empty();
    choices.emplace_back(charger != wish, in_use,
                         traffic_.distances_for(vehicle, false).between(cut.node, charger),
                         charger);
  }
  std::ranges::sort(choices);
  for (const auto& choice : choices) {
    const NodeId charger = std::get<NodeId>(choice);
    if (usher_.makes_way(vehicle)) {
      // Two that pushed each other off their chargers would never be done. One that only drops
      // by troubles nobody but the holder.
      const auto may_move = [&](VehicleId other) {
        return ledger_.charging(vehicle).until > 0
                   ? !holds(other)
                   : other == vehicle || schedule_[other].anchor() == charger;
      };
      if (!usher_.bring(vehicle, charger, may_move)) {
        must_wait = true;
        continue;
      }
    } else if (!holders_.contains(charger) || move_off(holders_.at(charger))) {
      usher_.plan({vehicle, end_of_work(vehicle), {}, {}, charger});
    } else if (const VehicleId holder = holders_.at(charger);
               ledger_.charging(vehicle).until == 0 ||
               !(swap_places(vehicle, holder) || swap_places(holder, vehicle))) {
      continue;
    }
    note_holders();
    return Outcome::sent;
  }
  if (!must_wait) return Outcome::hopeless;
  return choices.empty() ? Outcome::must_wait : Outcome::shut_in;
}

/// That needs no free anchor, but room to pass, so it may fail.
bool Chargers::swap_places(VehicleId first, VehicleId second) {
  const Itinerary there{first, end_of_work(first), {}, {}, schedule_[second].anchor()};
  const Itinerary back{second, end_of_work(second), {}, {}, schedule_[first].anchor()};
  const Areas& areas = traffic_.areas;
  if (!areas.can_park(first, there.anchor) || !areas.can_park(second, back.anchor)) return false;
  pair_.begin(there);
  pair_.join(back);
  pair_.lift();
  if (pair_.path(0, Time::forever()) && pair_.path(1, Time::forever())) return true;
  pair_.restore();
  return false;
}

/// The nearest, and a charger only if there is nothing else.
std::optional<NodeId> Chargers::free_anchor_for(VehicleId vehicle) const {
  const Layout& layout = traffic_.roadmap.layout();
  const Node& from = layout[end_of_work(vehicle).node];
  std::optional<std::tuple<bool, double, NodeId>> best;
  for (const NodeId anchor : ledger_.free_anchors()) {
    if (!traffic_.areas.can_park(vehicle, anchor)) continue;
    const std::tuple choice(is_charger(anchor), straight_line(from, layout[anchor]), anchor);
    if (!best || choice < *best) best = choice;
  }
  return best ? std::optional(std::get<NodeId>(*best)) : std::nullopt;
}

/// Where lanes are barred, other classes may hold every anchor that the holder can use. The
/// shortest chain of vehicles then moves up, from one that has a free anchor to go to.
bool Chargers::move_off(VehicleId holder) {
  struct Mover {
    VehicleId vehicle{};
    std::size_t follower = 0;  // Who takes its anchor.
  };
  std::vector<Mover> movers{{holder}};
  std::vector<bool> asked(schedule_.size());
  for (std::size_t next = 0; next < movers.size(); ++next) {
    if (std::optional<NodeId> anchor = free_anchor_for(movers[next].vehicle)) {
      for (std::size_t i = next;; i = movers[i].follower) {
        const VehicleId vehicle = movers[i].vehicle;
        const NodeId to = *std::exchange(anchor, schedule_[vehicle].anchor());
        usher_.plan({vehicle, end_of_work(vehicle), {}, {}, to});
        if (i == 0) return true;
      }
    }
    for (std::size_t i = 0; traffic_.areas.bars_lanes() && i < asked.size(); ++i) {
      const NodeId held = schedule_[id_at<VehicleId>(i)].anchor();
      if (asked[i] || is_charger(held) || !traffic_.areas.can_park(movers[next].vehicle, held))
        continue;
      asked[i] = true;
      movers.push_back({id_at<VehicleId>(i), next});
    }
  }
  return false;
}

}  // namespace anchorsim
