// Work for vehicles that a rule would not think of, since they never seem to come free.
#pragma once

#include "anchorsim/plugins/assignment/backlog.hpp"

namespace anchorsim::builtin {

/// A demand that waits for a vehicle's charge is looked at again after this long.
constexpr Time charge_poll(20 * Time::ticks_per_second);

/// Asks to be called again at `time`, unless an earlier call is wished for.
inline void call_by(Decision& decision, Time time) {
  decision.call_again = std::min(decision.call_again.value_or(time), time);
}

/// Adds to a finished decision. An urgent demand may go ahead of a vehicle's pinned work, and an
/// overdue one behind it, or to a vehicle that must charge for it first. A vehicle that is left
/// idle takes over work that waits behind another's.
void cut_in(const View& view, Backlog& backlog, Decision& decision);

}  // namespace anchorsim::builtin
