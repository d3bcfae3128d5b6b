#include "anchorsim/framework/verify/approach.hpp"

#include <numeric>

namespace anchorsim::verifier {

void ApproachFinder::place(double time) {
  // As seen from the first, so that far-off coordinates cost no precision.
  a_->figure->place(0, a_->heading_at(time), first_);
  b_->figure->place({b_->x_at(time) - a_->x_at(time), b_->y_at(time) - a_->y_at(time)},
                    b_->heading_at(time), second_);
}

Gap ApproachFinder::look_at(double time) {
  place(time);
  const Gap gap = gap_between(first_, second_);
  if (gap.metres < best_.gap) best_ = {gap.metres, time};
  return gap;
}

/// Along any one direction, the gap is no more than the true one. With no turning it changes
/// evenly, so it is least at an end. A corner that turns by an angle a strays from that by at most
/// r a² / 8.
void ApproachFinder::search(double start, double end) {
  constexpr double precision = 1e-4;
  constexpr double noise = 1e-9;
  const double middle = std::midpoint(start, end);
  if (middle <= start || middle >= end) return;
  const Gap gap = look_at(middle);
  double bound = HUGE_VAL;
  for (const double time : {start, end}) {
    place(time);
    bound = std::min(bound, gap_along(gap.direction, first_, second_));
  }
  for (const Segment* each : {a_, b_}) {
    const double angle = radians_of(each->spin * (end - start));
    bound -= each->figure->reach * angle * angle / 8;
  }
  const bool limit_is_settled = best_.gap < limit_ || bound >= limit_ - noise;
  if (bound >= best_.gap - precision && limit_is_settled) return;
  search(start, middle);
  search(middle, end);
}

std::optional<Approach> ApproachFinder::nearest(const Segment& a, const Segment& b, double start,
                                                double end, double wanted, double limit) {
  a_ = &a;
  b_ = &b;
  limit_ = limit;
  best_ = {wanted, start};
  look_at(start);
  if (a.vx != b.vx || a.vy != b.vy || a.spin != 0 || b.spin != 0) {
    look_at(end);
    search(start, end);
  }
  return best_.gap < wanted ? std::optional(best_) : std::nullopt;
}

double ApproachFinder::edge(const Segment& a, const Segment& b, double inside, double outside,
                            double limit) {
  a_ = &a;
  b_ = &b;
  if (look_at(outside).metres < limit) return outside;
  for (int halvings = 0; halvings < 40; ++halvings) {
    const double middle = std::midpoint(inside, outside);
    (look_at(middle).metres < limit ? inside : outside) = middle;
  }
  return inside;
}

}  // namespace anchorsim::verifier
