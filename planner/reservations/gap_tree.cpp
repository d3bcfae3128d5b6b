#include "anchorsim/planner/reservations/gap_tree.hpp"

#include <span>
#include <utility>

namespace anchorsim {

void GapTree::insert(Interval interval, VehicleId vehicle) { change(interval, vehicle, true); }

void GapTree::remove(Interval interval, VehicleId vehicle) { change(interval, vehicle, false); }

void GapTree::change(Interval interval, VehicleId vehicle, bool add) {
  // Pieces that merely touch the interval take part, since they may merge with it.
  const Interval reach{interval.begin - Time::tick(), interval.end + Time::tick()};
  if (leaves_) gather(reach);
  const auto first = first_from(leaf_, reach.begin);
  if (first == leaf_.end() || first->begin() > reach.end) {
    if (add) leaf_.insert(first, {interval, vehicle});
  } else if (!add && Interval{first->begin(), first->end()} == interval &&
             first->vehicle() == vehicle && end_of_piece(first) == first + 1) {
    leaf_.erase(first);
  } else {
    rewrite(first, interval, vehicle, add);
  }
  if (leaves_ || leaf_.size() > leaf_size) scatter();
}

GapTree::Leaf::iterator GapTree::end_of_piece(Leaf::iterator claim) {
  const Time begin = claim->begin();
  while (claim != leaf_.end() && claim->begin() == begin) ++claim;
  return claim;
}

void GapTree::rewrite(Leaf::iterator first, Interval interval, VehicleId vehicle, bool add) {
  constexpr Time tick = Time::tick();
  thread_local Leaf scratch;
  Leaf& result = scratch;
  result.clear();
  std::size_t latest = 0;  // Where the result's last piece starts.

  // Appends `piece` with these holders, changed if it is in the interval, or extends the last one.
  const auto emit = [&](Interval piece, std::span<const Claim> holders, bool inside) {
    if (piece.begin > piece.end) return;
    const std::size_t start = result.size();
    bool to_add = inside && add;
    for (const Claim& holder : holders) {
      if (to_add && vehicle <= holder.vehicle()) {
        result.emplace_back(piece, vehicle);
        to_add = false;
      }
      if (!inside || holder.vehicle() != vehicle) result.emplace_back(piece, holder.vehicle());
    }
    if (to_add) result.emplace_back(piece, vehicle);
    if (result.size() == start) return;

    const std::span before = std::span(result).subspan(latest, start - latest);
    if (start == 0 || before.front().end() + tick != piece.begin ||
        !std::ranges::equal(before, std::span(result).subspan(start), {}, &Claim::vehicle,
                            &Claim::vehicle)) {
      latest = start;
      return;
    }
    for (Claim& claim : before) claim = {{claim.begin(), piece.end}, claim.vehicle()};
    result.erase(result.begin() + start, result.end());
  };

  Time uncovered = interval.begin;
  auto last = first;
  while (last != leaf_.end() && last->begin() <= interval.end + tick) {
    const std::span holders(last, end_of_piece(last));
    const Time begin = last->begin();
    const Time end = last->end();
    emit({begin, std::min(end, interval.begin - tick)}, holders, false);
    emit({uncovered, begin - tick}, {}, true);
    emit({std::max(begin, interval.begin), std::min(end, interval.end)}, holders, true);
    emit({std::max(begin, interval.end + tick), end}, holders, false);
    uncovered = end + tick;
    last += std::ssize(holders);
  }
  emit({uncovered, interval.end}, {}, true);

  const auto reused = result.begin() + std::min(last - first, std::ssize(result));
  first = std::copy(result.begin(), reused, first);
  if (first != last) {
    leaf_.erase(first, last);
  } else {
    leaf_.insert(last, reused, result.end());
  }
}

void GapTree::gather(Interval interval) {
  auto leaf = leaves_->lower_bound(interval.begin);
  if (leaf == leaves_->end()) --leaf;
  leaf_ = std::move(leaf->second);
  leaf = leaves_->erase(leaf);
  while (leaf != leaves_->end() && leaf->second.front().begin() <= interval.end) {
    leaf_.insert(leaf_.end(), leaf->second.begin(), leaf->second.end());
    leaf = leaves_->erase(leaf);
  }
}

void GapTree::scatter() {
  if (leaf_.size() <= leaf_size && leaves_->empty()) {
    leaves_.reset();
    return;
  }
  if (!leaves_) leaves_ = std::make_unique<std::map<Time, Leaf>>();
  const std::size_t count = (leaf_.size() + leaf_size - 1) / leaf_size;
  if (count == 0) return;
  if (count == 1) {
    const Time end = leaf_.back().end();
    leaves_->emplace(end, std::exchange(leaf_, {}));
    return;
  }
  const auto share = static_cast<std::ptrdiff_t>(leaf_.size() / count);
  for (auto first = leaf_.begin(); first != leaf_.end();) {
    const auto rest = leaf_.end() - first;
    const auto last = rest < 2 * share ? leaf_.end() : end_of_piece(first + share - 1);
    leaves_->emplace(last[-1].end(), Leaf(first, last));
    first = last;
  }
  leaf_.clear();
}

void GapTree::forget_before(Time time) {
  if (leaves_) {
    leaves_->erase(leaves_->begin(), leaves_->lower_bound(time));
    if (leaves_->size() > 1) return;
    if (!leaves_->empty()) leaf_ = std::move(leaves_->begin()->second);
    leaves_.reset();
  }
  leaf_.erase(leaf_.begin(), first_from(leaf_, time));
}

void GapTree::list_holders(Interval interval, std::vector<VehicleId>& vehicles) const {
  each_from(interval.begin, [&](const Claim& claim) {
    if (claim.begin() > interval.end) return false;
    vehicles.push_back(claim.vehicle());
    return true;
  });
}

std::size_t GapTree::size() const {
  std::size_t pieces = 0;
  Time latest = -Time::forever();
  each_from(latest, [&](const Claim& claim) {
    if (claim.begin() > latest) ++pieces;
    latest = claim.begin();
    return true;
  });
  return pieces;
}

}  // namespace anchorsim
