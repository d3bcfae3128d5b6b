#include "anchorsim/framework/explain/queues.hpp"

#include <functional>
#include <span>
#include <tuple>
#include <utility>

namespace anchorsim::explain {
namespace {

using PartsByVehicle = std::vector<std::vector<BlockedPart>>;

BlockedPart* part_in_front(PartsByVehicle& parts, const Hold& hold) {
  if (!hold.blocker || !hold.head) return nullptr;
  std::vector<BlockedPart>& theirs = parts[index_of(*hold.blocker)];
  const auto found = std::ranges::lower_bound(
      theirs, hold.head->time, {}, [](const BlockedPart& part) { return part.hold.end; });
  return found == theirs.end() ? nullptr : &*found;
}

/// Vehicles that only wait for each other have no reason to wait.
void follow_to_head(PartsByVehicle& parts, BlockedPart& last) {
  std::vector<Hold*> queue;
  BlockedPart* part = &last;
  while (part != nullptr && std::exchange(part->blocker_is_held, false)) {
    queue.push_back(&part->hold);
    part = part_in_front(parts, part->hold);
  }
  if (part != nullptr && std::ranges::count(queue, &part->hold) > 0) {
    for (auto hold = std::ranges::find(queue, &part->hold); hold != queue.end(); ++hold)
      **hold = {(*hold)->vehicle, (*hold)->start, (*hold)->end};
  }
  if (part == nullptr || !part->hold.head) return;
  for (Hold* hold : queue) {
    hold->cause = part->hold.cause;
    hold->head = part->hold.head;
  }
}

/// A vehicle that is in the way while it handles a load, or is stopped, is also in the way while it
/// drives up and leaves.
void widen_to_changeovers(std::span<BlockedPart> stand) {
  const auto take_over = [](Hold& hold, const Hold& beside) {
    if (hold.cause != Cause::traffic || !hold.blocker || hold.blocker != beside.blocker) return;
    hold.cause = beside.cause;
    hold.head = beside.head;
  };
  for (std::size_t i = 1; i < stand.size(); ++i) take_over(stand[i].hold, stand[i - 1].hold);
  for (std::size_t i = stand.size() - 1; i > 0; --i) take_over(stand[i - 1].hold, stand[i].hold);
}

/// Once a vehicle has missed a chance to go, the traffic that passes afterwards is no reason for
/// its wait, if the vehicle would have been ahead of it. A stop or a closure stays a reason,
/// because nobody could foresee it.
void mark_missed_chances(std::span<BlockedPart> stand) {
  Time missed;
  for (BlockedPart& part : stand) {
    Hold& hold = part.hold;
    const Time length = hold.end - hold.start;
    if (hold.cause == Cause::unexplained) {
      missed += length;
    } else if (length <= missed && hold.cause != Cause::stop && hold.cause != Cause::closure) {
      missed -= length;
      hold = {hold.vehicle, hold.start, hold.end};
    } else {
      missed = {};
    }
  }
}

template <class Visit>
void each_stand(PartsByVehicle& parts, Visit visit) {
  for (std::vector<BlockedPart>& own : parts) {
    for (auto first = own.begin(); first != own.end();) {
      const auto last =
          std::find_if_not(first + 1, own.end(), std::mem_fn(&BlockedPart::follows_on));
      visit(std::span(std::exchange(first, last), last));
    }
  }
}

bool is_alike(const Hold& a, const Hold& b) {
  const auto source = [](const Hold& hold) {
    const Obstacle head = hold.head.value_or(Obstacle{});
    return std::tuple(head.station, head.closure,
                      hold.cause == Cause::stop ? head.vehicle : std::nullopt);
  };
  return a.cause == b.cause && a.blocker == b.blocker && source(a) == source(b);
}

}  // namespace

std::vector<Hold> follow_queues(std::vector<std::vector<BlockedPart>> parts) {
  for (std::vector<BlockedPart>& own : parts) {
    for (BlockedPart& part : own) follow_to_head(parts, part);
  }
  std::vector<Hold> holds;
  each_stand(parts, [&](std::span<BlockedPart> stand) {
    widen_to_changeovers(stand);
    mark_missed_chances(stand);
    for (const BlockedPart& part : stand) {
      if (part.follows_on && is_alike(holds.back(), part.hold)) {
        holds.back().end = part.hold.end;
      } else {
        holds.push_back(part.hold);
      }
    }
  });
  return holds;
}

}  // namespace anchorsim::explain
