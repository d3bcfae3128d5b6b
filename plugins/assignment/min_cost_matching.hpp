// The assignment problem, by shortest augmenting paths (the Hungarian method).
#pragma once

#include <cstdint>
#include <vector>

namespace anchorsim::builtin {

/// Keeps its memory from one problem to the next.
class MinCostMatching {
 public:
  static constexpr std::size_t unmatched = ~std::size_t{0};

  /// The costs of one column, by row.
  struct Column {
    std::int64_t* first;
    std::size_t stride;

    std::int64_t& operator[](std::size_t row) const { return first[row * stride]; }
  };

  /// Starts a problem, whose every cost must then be set.
  void resize(std::size_t rows, std::size_t columns);
  void set_cost(std::size_t row, std::size_t index, std::int64_t cost) {
    column(index)[row] = cost;
  }
  Column column(std::size_t index) { return {&costs_[cell(0, index)], transposed_ ? 1 : many_}; }
  std::int64_t cost(std::size_t row, std::size_t index) const { return costs_[cell(row, index)]; }

  /// Matches all of the smaller side at the least total cost. Returns the column of each row.
  const std::vector<std::size_t>& solve();

 private:
  std::size_t cell(std::size_t row, std::size_t column) const {
    return transposed_ ? column * many_ + row : row * many_ + column;
  }
  void augment(std::size_t start);

  // The smaller side is "few", and the larger "many".
  bool transposed_ = false;
  std::size_t few_ = 0;
  std::size_t many_ = 0;
  std::vector<std::int64_t> costs_;
  std::vector<std::size_t> mate_of_few_;
  std::vector<std::size_t> mate_of_many_;
  std::vector<std::int64_t> prices_;
  std::vector<std::int64_t> distances_;
  std::vector<std::uint32_t> came_from_;
  std::vector<std::pair<std::size_t, std::int64_t>> settled_;
};

}  // namespace anchorsim::builtin
