// The exact least distance between vehicles, and each time that two come nearer than allowed.
#pragma once

#include <complex>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "anchorsim/framework/verify/approach.hpp"
#include "anchorsim/framework/verify/encounters.hpp"
#include "anchorsim/framework/verify/segment.hpp"
#include "anchorsim/framework/verify/sweep_tree.hpp"

namespace anchorsim::verifier {

class SeparationCheck {
 public:
  /// `rules` must outlive this.
  SeparationCheck(std::size_t vehicles, const TrackRules& rules, const VerifyOptions& options);

  /// Takes a vehicle's next move or wait, which starts when its last one ended.
  void add(VehicleId vehicle, const Segment& segment) {
    segments_[index_of(vehicle)].push_back(segment);
  }
  /// Checks an interval for which every move has been added, and forgets those that end in it.
  void scan(double start, double end);

  std::optional<double> least() const;
  /// The least of any pair's distance less its buffer.
  std::optional<double> least_margin() const;
  Encounters& violations() { return too_close_; }
  /// Encounters within the near-miss distance, whether or not they went on to break the buffer.
  Encounters& approaches() { return near_; }

 private:
  /// Consecutive segments of one vehicle.
  struct Stretch {
    VehicleId vehicle;
    std::span<const Segment> segments;

    Stretch during(double start, double end) const;
    Sweep sweep(double start, double end, std::complex<double> turn) const;
  };

  void align_boxes(std::span<const Stretch> stretches);
  void divide(std::vector<Stretch> stretches, double start, double end, int retries);
  void halve(std::span<const Stretch> stretches, double start, double middle, double end,
             int retries);
  bool compare_within(std::span<const Stretch> plain, double start, double end, bool may_give_up);
  void compare_across(const Stretch& busy, std::span<const Stretch> plain, double start,
                      double end);
  bool compare(const Stretch& a, const Stretch& b, double start, double end);
  bool compare(VehicleId one, const Segment& a, VehicleId other, const Segment& b, double start,
               double end);
  void compare_figures(const Segment& a, const Segment& b, Encounter piece);
  void update_reach();

  std::vector<std::vector<Segment>> segments_;
  const TrackRules& rules_;
  VerifyOptions options_;
  double least_ = std::numeric_limits<double>::infinity();
  double least_margin_ = least_;
  double reach_ = least_;  ///< Only vehicles nearer than this can change the verdict.
  Encounters too_close_;
  Encounters near_;
  std::complex<double> turn_ = 1;  ///< The rotation from the site's axes to those of the boxes.
  std::vector<Sweep> sweeps_;
  SweepTree tree_;
  ApproachFinder finder_;
};

}  // namespace anchorsim::verifier
