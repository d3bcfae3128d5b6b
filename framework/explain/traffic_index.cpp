#include "anchorsim/framework/explain/traffic_index.hpp"

#include <cmath>

namespace anchorsim::explain {

std::int64_t TrafficIndex::cell_of(double metres) const {
  return static_cast<std::int64_t>(std::floor(metres / side_));
}

/// Cells that are very far apart may share a key, which only costs time.
std::uint64_t TrafficIndex::key_of(std::int64_t column, std::int64_t row) {
  constexpr std::uint64_t low_bits = (1U << 30U) - 1;
  return (static_cast<std::uint64_t>(column) & low_bits) << 30U |
         (static_cast<std::uint64_t>(row) & low_bits);
}

std::uint64_t TrafficIndex::key_of(const Stretch& stretch) const {
  if (stretch.takes != Stretch::Takes::floor)
    return static_cast<std::uint64_t>(stretch.takes) << 60U | stretch.number;
  const verifier::Segment& line = stretch.segment;
  const double middle = (line.start + line.end) / 2;
  return key_of(cell_of(line.x_at(middle)), cell_of(line.y_at(middle)));
}

void TrafficIndex::add(const Stretch& stretch) {
  constexpr double longest_brief = 10;
  const verifier::Segment& line = stretch.segment;
  Cell& cell = cells_[key_of(stretch)];
  (line.end - line.start > longest_brief ? cell.lasting : cell.brief)
      .push_back({line.start, line.end, line.end, &stretch});
}

void TrafficIndex::sort() {
  for (auto& [key, cell] : cells_) {
    for (std::vector<Entry>* list : {&cell.brief, &cell.lasting}) {
      std::ranges::stable_sort(*list, {}, &Entry::start);
      for (std::size_t i = 1; i < list->size(); ++i)
        (*list)[i].latest_end = std::max((*list)[i].end, (*list)[i - 1].latest_end);
    }
  }
}

}  // namespace anchorsim::explain
