// The least delay of one vehicle's whole timetable that brings it within the buffer of another.
//
// That is the least time between any two moments at which different vehicles are within the buffer
// of each other's places. So segments are kept only for as long as the least yet found.
#pragma once

#include <array>
#include <limits>
#include <optional>
#include <vector>

#include "anchorsim/framework/verify/segment.hpp"

namespace anchorsim::verifier {

class SlackSearch {
 public:
  /// `rules` must outlive this.
  SlackSearch(const TrackRules& rules, double tolerance);

  void add(VehicleId vehicle, const Segment& segment);
  /// Says that every move that starts before `now` has been added.
  void scan(double now);
  /// Call after the last move. Absent if no delay does harm. The message is left empty.
  std::optional<Slack> finish();

 private:
  struct Item {
    Segment segment;
    VehicleId vehicle;
  };
  /// A segment's x and y at its start and at its end, its two times, and its level.
  using Key = std::array<double, 7>;
  /// A range of items. Its first half follows it at once.
  struct Branch {
    Key low{};
    Key high{};
    std::uint64_t levels = 0;
    std::size_t first = 0;
    std::size_t last = 0;
    std::size_t second = 0;         ///< Its second half, or 0 for a leaf.
    std::optional<VehicleId> only;  ///< The vehicle, if all its segments are of one.
  };

  static Key key_of(const Segment& segment);
  double time_weight() const;
  void search();
  void grow(std::size_t first, std::size_t last);
  bool join(std::size_t one, std::size_t other);
  bool may_meet(const Branch& one, const Branch& other) const;
  void compare(const Item& one, const Item& other);

  /// Segments that never come nearer than this are safe at any times.
  double harm_of(double buffer) const;
  /// The others meet at this distance.
  double radius_of(double buffer) const;

  const TrackRules& rules_;
  double tolerance_;
  double harm_;  ///< These two are of the largest buffer.
  double radius_;
  double least_ = std::numeric_limits<double>::infinity();
  std::optional<Slack> slack_;
  std::vector<Item> items_;
  std::size_t kept_ = 0;  ///< Items that the last search left.
  double metres_ = 0;     ///< Of all moves,
  double seconds_ = 0;    ///< and the time that they took.
  std::vector<Branch> branches_;
  double weight_ = 0;  ///< The time_weight that they were grown for.
};

}  // namespace anchorsim::verifier
