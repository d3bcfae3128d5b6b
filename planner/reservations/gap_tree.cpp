#include "anchorsim/planner/reservations/gap_tree.hpp"

#include <iterator>

namespace anchorsim {

void GapTree::insert(Interval interval, VehicleId vehicle) { change(interval, vehicle, true); }

void GapTree::remove(Interval interval, VehicleId vehicle) { change(interval, vehicle, false); }

void GapTree::change(Interval interval, VehicleId vehicle, bool add) {
  // Pieces that merely touch the interval take part, since they may merge with it.
  const Interval reach{interval.begin - Time::tick(), interval.end + Time::tick()};
  if (leaves_) gather(reach);
  const auto first = first_from(leaf_, reach.begin);
  if (first == leaf_.end() || first->begin > reach.end) {
    if (add) leaf_.insert(first, {interval.begin, interval.end, Holders(vehicle)});
  } else if (!add && Interval{first->begin, first->end} == interval &&
             first->holders.only(vehicle)) {
    leaf_.erase(first);
  } else {
    rewrite(first, interval, vehicle, add);
  }
  if (leaves_ || leaf_.size() > leaf_size) scatter();
}

void GapTree::rewrite(Leaf::iterator first, Interval interval, VehicleId vehicle, bool add) {
  constexpr Time tick = Time::tick();
  thread_local Leaf scratch;
  Leaf& result = scratch;
  result.clear();
  const auto emit = [&](Time begin, Time end, const Holders& holders) {
    if (begin > end || holders.empty()) return;
    if (!result.empty() && result.back().end + tick == begin && result.back().holders == holders) {
      result.back().end = end;
    } else {
      result.push_back({begin, end, holders});
    }
  };

  const Holders alone(vehicle);
  Time uncovered = interval.begin;
  auto last = first;
  for (; last != leaf_.end() && last->begin <= interval.end + tick; ++last) {
    emit(last->begin, std::min(last->end, interval.begin - tick), last->holders);
    if (add) emit(uncovered, last->begin - tick, alone);
    Holders changed = last->holders;
    add ? changed.add(vehicle) : changed.remove(vehicle);
    emit(std::max(last->begin, interval.begin), std::min(last->end, interval.end), changed);
    emit(std::max(last->begin, interval.end + tick), last->end, last->holders);
    uncovered = last->end + tick;
  }
  if (add) emit(uncovered, interval.end, alone);

  const auto reused = result.begin() + std::min(last - first, std::ssize(result));
  first = std::move(result.begin(), reused, first);
  if (first != last) {
    leaf_.erase(first, last);
  } else {
    leaf_.insert(last, std::make_move_iterator(reused), std::make_move_iterator(result.end()));
  }
}

void GapTree::gather(Interval interval) {
  auto leaf = leaves_->lower_bound(interval.begin);
  if (leaf == leaves_->end()) --leaf;
  leaf_ = std::move(leaf->second);
  leaf = leaves_->erase(leaf);
  while (leaf != leaves_->end() && leaf->second.front().begin <= interval.end) {
    std::move(leaf->second.begin(), leaf->second.end(), std::back_inserter(leaf_));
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
  const auto boundary = [&](std::size_t i) {
    return std::make_move_iterator(leaf_.begin() + leaf_.size() * i / count);
  };
  for (std::size_t i = 0; i < count; ++i) {
    Leaf leaf = count == 1 ? std::exchange(leaf_, {}) : Leaf(boundary(i), boundary(i + 1));
    const Time end = leaf.back().end;
    leaves_->emplace(end, std::move(leaf));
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
  each_from(interval.begin, [&](const Piece& piece) {
    if (piece.begin > interval.end) return false;
    for (const VehicleId vehicle : piece.holders.list()) vehicles.push_back(vehicle);
    return true;
  });
}

std::size_t GapTree::size() const {
  std::size_t pieces = 0;
  each_from(-Time::forever(), [&](const Piece&) { return ++pieces > 0; });
  return pieces;
}

}  // namespace anchorsim
