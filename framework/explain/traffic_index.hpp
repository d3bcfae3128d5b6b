// Finds the stretches that lie near another at about the same time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "anchorsim/framework/explain/stretch.hpp"

namespace anchorsim::explain {

class TrafficIndex {
 public:
  /// No stretch on the floor is longer than `longest` metres, and none matters beyond `reach`.
  TrafficIndex(double longest, double reach)
      : margin_(longest / 2 + reach), side_(longest + reach) {}

  /// The stretch must stay where it is while the index is in use. Call `sort` after the last.
  void add(const Stretch& stretch);
  void sort();

  /// Calls `visit(other)` for the stretches that may conflict with this one, and overlap the times.
  template <class Visit>
  void each_near(const Stretch& own, double start, double end, Visit visit) const {
    if (own.takes != Stretch::Takes::floor) return each_in(key_of(own), start, end, visit);
    const verifier::Segment& line = own.segment;
    const auto [left, right] = std::minmax({line.x, line.x_at(line.end)});
    const auto [bottom, top] = std::minmax({line.y, line.y_at(line.end)});
    for (auto column = cell_of(left - margin_); column <= cell_of(right + margin_); ++column) {
      for (auto row = cell_of(bottom - margin_); row <= cell_of(top + margin_); ++row)
        each_in(key_of(column, row), start, end, visit);
    }
  }

 private:
  /// In order of start.
  struct Entry {
    double start = 0;
    double end = 0;
    double latest_end = 0;  // Of this and all before it.
    const Stretch* stretch = nullptr;
  };
  /// One long stand would make every search of its list begin with it, so those have their own.
  struct Cell {
    std::vector<Entry> brief;
    std::vector<Entry> lasting;
  };

  std::int64_t cell_of(double metres) const;
  static std::uint64_t key_of(std::int64_t column, std::int64_t row);
  std::uint64_t key_of(const Stretch& stretch) const;

  template <class Visit>
  void each_in(std::uint64_t key, double start, double end, Visit& visit) const {
    const auto cell = cells_.find(key);
    if (cell == cells_.end()) return;
    for (const std::vector<Entry>* list : {&cell->second.brief, &cell->second.lasting}) {
      auto entry = std::ranges::lower_bound(*list, start, {}, &Entry::latest_end);
      for (; entry != list->end() && entry->start <= end; ++entry) {
        if (entry->end >= start) visit(*entry->stretch);
      }
    }
  }

  double margin_;
  double side_;
  std::unordered_map<std::uint64_t, Cell> cells_;
};

}  // namespace anchorsim::explain
