#include "anchorsim/plugins/assignment/in_turn.hpp"

#include <algorithm>

#include "anchorsim/plugins/assignment/cut_in.hpp"

namespace anchorsim::builtin {

Handout::Handout(const View& view, Backlog& backlog, Queues& queues, std::vector<Offer> offers)
    : view_(view), backlog_(backlog), queues_(queues), candidates_(view, std::move(offers)) {}

bool Handout::is_given(DemandId id) const {
  return std::ranges::find(decision_.assign, id, &Assignment::demand) != decision_.assign.end();
}

Time Handout::wait(std::size_t row, DemandId id, Time arrival) const {
  if (queues_.empty() || arrival == Time::forever()) return {};
  const Demand& demand = view_.demand(id);
  const Offer& offer = candidates_[row];
  return queues_.wait(view_, offer.vehicle, demand, trip_of(view_, offer.vehicle_class, demand),
                      arrival);
}

bool Handout::can_go(DemandId id) {
  if (!candidates_.any_can_take(id)) return false;
  if (queues_.empty() || !queues_.touch(view_, view_.demand(id))) return true;
  const std::vector<Time>& arrivals = candidates_.arrivals(id);
  const auto nearest = std::ranges::min_element(arrivals);
  const Time early = wait(nearest - arrivals.begin(), id, *nearest) - queues_.allowance();
  if (early > Time()) call_by(decision_, view_.now() + std::max(early, least_deferral));
  return early <= Time();
}

bool Handout::give(DemandId id, const Cost& cost) {
  if (!can_go(id)) return false;
  const Demand& demand = view_.demand(id);
  const Urgency urgency = backlog_.place(view_, id).first;
  const std::vector<Time>& arrivals = candidates_.arrivals(id);
  std::optional<std::tuple<bool, std::int64_t, std::size_t>> best;
  for (const ClassId vehicle_class : candidates_.classes()) {
    const Time work = trip_of(view_, vehicle_class, demand).likely();
    for (std::size_t row = 0; row < candidates_.size(); ++row) {
      if (candidates_[row].vehicle_class != vehicle_class || arrivals[row] == Time::forever())
        continue;
      const std::optional<DemandId> held = candidates_[row].held;
      if (held && backlog_.place(view_, *held).first <= urgency) continue;
      if (queues_.wait_for_obstacles(view_, candidates_[row].vehicle, demand, arrivals[row]) >
          queues_.allowance())
        continue;
      const Time delivery = arrivals[row] + work;
      const std::tuple each(delivery > urgency.time,
                            cost(candidates_[row].vehicle, arrivals[row], delivery), row);
      if (!best || each < *best) best = each;
    }
  }
  if (!best) return false;
  const std::size_t row = std::get<2>(*best);
  const Offer& offer = candidates_[row];
  queues_.book(view_, offer.vehicle, demand, trip_of(view_, offer.vehicle_class, demand),
               arrivals[row]);
  decision_.assign.push_back({id, offer.vehicle});
  if (offer.held) decision_.withdraw.push_back(*offer.held);
  candidates_.erase(row);
  return true;
}

void Handout::give_in_turn(const Cost& cost) {
  backlog_.first(view_, view_.waiting().size(), [&](DemandId id) {
    if (candidates_.empty()) return Backlog::Reply::stop;
    return is_given(id) || give(id, cost) ? Backlog::Reply::take : Backlog::Reply::pass;
  });
}

Decision Handout::finish() {
  if (!candidates_.empty() && candidates_.lacked_charge())
    call_by(decision_, view_.now() + charge_poll);
  for (const DemandId id : decision_.withdraw) backlog_.take_back(id);
  cut_in(view_, backlog_, decision_);
  return std::move(decision_);
}

Decision InTurn::assign(const View& view) {
  constexpr std::size_t spare_deadlines = 32;
  backlog_.update(view);
  if (view.waiting().empty()) {
    Decision decision;
    cut_in(view, backlog_, decision);
    return decision;
  }
  std::vector<Offer> used;
  std::vector<Offer> all;
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    const VehicleState state = view.vehicle(id_at<VehicleId>(i));
    if (!state.available()) continue;
    if (uses(state)) {
      used.push_back(offer_when_free(id_at<VehicleId>(i), state));
    } else if (state.activity == Activity::carrying && state.pending.size() == 1 &&
               backlog_.is_outranked(view, state.pending[0]) &&
               view.can_withdraw(state.pending[0]) &&
               backlog_.may_give_way(view, state.pending[0])) {
      // What was given out ahead of time must not keep more urgent work back.
      used.push_back(offer_at_once(id_at<VehicleId>(i), state));
      used.back().held = state.pending[0];
    }
    if (backlog_.has_deadlines()) all.push_back(offer_at_once(id_at<VehicleId>(i), state));
  }
  Handout handout(view, backlog_, queues_, std::move(used));
  if (const std::size_t vehicles = handout.candidates().size(); vehicles > 0) {
    backlog_.review_deadlines(view, {view, std::move(all)}, vehicles + window_ + spare_deadlines);
    backlog_.review_oldest(view);
    queues_.read(view, handout.candidates().offers());
    hand_out(view, handout);
  }
  return handout.finish();
}

}  // namespace anchorsim::builtin
