#include "anchorsim/framework/sim/simulation.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "anchorsim/framework/sim/cast.hpp"

namespace anchorsim::sim {

Simulation::Simulation(const Scenario& scenario, Rules rules, VehicleReport report,
                       CancelReport cancelled, ChargeReport charged)
    : cast_(std::make_unique<Cast>(scenario, std::move(rules), std::move(report),
                                   std::move(cancelled), std::move(charged))) {}

Simulation::~Simulation() = default;

Time Simulation::now() const { return cast_->now_; }
const View& Simulation::view() { return cast_->dispatcher_.view(now()); }

void Simulation::advance(Time until) {
  Cast& cast = *cast_;
  // The run cannot end before its last release. From there it goes tick by tick, to stop in time.
  const Time sure = cast.changed_           ? until
                    : cast.demands_.empty() ? Time()
                                            : cast.demands_.back().release;
  while (!cast.all_ordered_) {
    const Time next = std::min(until, std::max(sure, cast.stage_.next_turn()));
    cast.stage_.run_until(next);
    if (next == until) break;
  }
  cast.now_ = until;
  cast.pass_on_reports();
}

bool Simulation::advance_to_decision() {
  Cast& cast = *cast_;
  for (const std::size_t before = cast.decisions_; cast.decisions_ == before;) {
    const Time next = cast.stage_.next_turn();
    if (cast.all_ordered_ || next == Time::forever()) return false;
    advance(next);
  }
  return true;
}

PlanningTimes Simulation::finish() {
  Cast& cast = *cast_;
  cast.finishing_ = true;
  if (cast.decisions_ > 0) {
    // The rules are asked again if they were not told that this is all, or left work undone.
    const bool undone =
        !cast.next_decision_ && cast.dispatcher_.at_rest() && !view().waiting().empty();
    if (undone || (!cast.closed_ && cast.known_ == cast.demands_.size())) ask_rules();
    cast.all_ordered_ ? cast.wake_all() : cast.stage_.wake(cast.source_actor_);
  }
  cast.stage_.run();
  if (!cast.all_ordered_)
    throw std::logic_error("the fleet has jammed; this is a bug in anchorsim");
  cast.pass_on_reports();
  cast.batteries_.finish();
  return cast.times_.summary(cast.setup_seconds_);
}

void Simulation::open() {
  Cast& cast = *cast_;
  if (std::exchange(cast.changed_, true) || !std::exchange(cast.closed_, false)) return;
  cast.dispatcher_.reopen();
  cast.next_decision_ = cast.dispatcher_.next_decision();
  cast.all_ordered_ = false;
  cast.wake_all();
  advance(now());
}

void Simulation::demand_added(DemandId demand) {
  for (Disturbances::Cancellation& each : cast_->cancellations_) {
    if (each.demand >= demand) each.demand = id_at<DemandId>(index_of(each.demand) + 1);
  }
  cast_->stage_.wake(cast_->source_actor_);
}

void Simulation::add(const Disturbances::Stop& stop) {
  cast_->drivers_.at(index_of(stop.vehicle)).add_stop(stop);
  // A driver's first call is to give it its start.
  if (cast_->decisions_ > 0) cast_->stage_.wake(cast_->radios_[index_of(stop.vehicle)].actor);
}

void Simulation::add(const Disturbances::Closure& closure) {
  cast_->add_closure(closure);
  cast_->stage_.wake(cast_->dispatcher_actor_);
}

void Simulation::add(const Disturbances::Cancellation& cancellation) {
  cast_->add_cancellation(cancellation);
  cast_->stage_.wake(cast_->dispatcher_actor_);
}

void Simulation::ask_rules() {
  cast_->asked_ = true;
  cast_->stage_.wake(cast_->dispatcher_actor_);
}

}  // namespace anchorsim::sim
