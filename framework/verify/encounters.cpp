#include "anchorsim/framework/verify/encounters.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "anchorsim/framework/verify/verdict.hpp"

namespace anchorsim::verifier {
namespace {

/// Seconds or metres by which two figures may differ through rounding alone.
constexpr double encounter_noise = 1e-9;

/// Extends `whole` by `piece`, if that starts during it.
bool absorb(Encounter& whole, const Encounter& piece) {
  if (whole.first != piece.first || whole.second != piece.second || whole.zone != piece.zone ||
      piece.start < whole.start || piece.start > whole.end + encounter_noise) {
    return false;
  }
  const double start = whole.start;
  const double end = std::max(whole.end, piece.end);
  if (piece.distance < whole.distance - encounter_noise) whole = piece;
  whole.start = start;
  whole.end = end;
  return true;
}

}  // namespace

void Encounters::add(const Encounter& piece) {
  if (full_ || (!open_.empty() && absorb(open_.back(), piece))) return;
  open_.push_back(piece);
  if (open_.size() < 3 * Verdict::max_listed) return;
  join();
  full_ = open_.size() > 2 * Verdict::max_listed;
}

void Encounters::settle(double now) {
  if (full_) return;
  join();
  const auto ended = std::partition(open_.begin(), open_.end(), [&](const Encounter& encounter) {
    return encounter.end + encounter_noise >= now;
  });
  ended_.insert(ended_.end(), ended, open_.end());
  open_.erase(ended, open_.end());
  full_ = open_.size() + ended_.size() > Verdict::max_listed;
}

std::vector<Encounter> Encounters::take() {
  join();
  ended_.insert(ended_.end(), open_.begin(), open_.end());
  open_.clear();
  return std::exchange(ended_, {});
}

void Encounters::join() {
  std::sort(open_.begin(), open_.end(), [](const Encounter& a, const Encounter& b) {
    return std::tie(a.first, a.second, a.zone, a.start, a.time) <
           std::tie(b.first, b.second, b.zone, b.start, b.time);
  });
  std::size_t kept = 0;
  for (const Encounter& piece : open_) {
    if (kept == 0 || !absorb(open_[kept - 1], piece)) open_[kept++] = piece;
  }
  open_.resize(kept);
}

}  // namespace anchorsim::verifier
