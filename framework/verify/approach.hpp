// How near two figures come while they move and turn, in continuous time.
#pragma once

#include <optional>

#include "anchorsim/framework/verify/figure.hpp"
#include "anchorsim/framework/verify/segment.hpp"

namespace anchorsim::verifier {

struct Approach {
  double gap = 0;  ///< Between the polygons, as in Gap.
  double time = 0;
};

/// Both segments have figures. The time is halved until a bound from below rules each part out.
class ApproachFinder {
 public:
  /// The nearest that they come from `start` to `end`, to a tenth of a millimetre, if that is under
  /// `wanted`. Whether they come under `limit`, which is no more than `wanted`, is found exactly.
  std::optional<Approach> nearest(const Segment& a, const Segment& b, double start, double end,
                                  double wanted, double limit);
  /// The last moment on the way from `inside` to `outside` at which their gap is under `limit`.
  double edge(const Segment& a, const Segment& b, double inside, double outside, double limit);

 private:
  void place(double time);
  Gap look_at(double time);
  void search(double start, double end);

  const Segment* a_ = nullptr;
  const Segment* b_ = nullptr;
  double limit_ = 0;
  Approach best_;
  std::vector<Corner> first_;
  std::vector<Corner> second_;
};

}  // namespace anchorsim::verifier
