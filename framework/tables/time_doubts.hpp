// Notices times that may mean something else than they are read as.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/tables/header.hpp"

namespace anchorsim {

/// Watches one column of times. Show it every row, then ask for its notes.
class TimeDoubts {
 public:
  /// `header` must outlive this.
  TimeDoubts(const Header& header, std::size_t column) : header_(header), column_(column) {}

  void see(const Rows& row);
  /// Adds those that are not there yet.
  void add_notes(std::vector<std::string>& notes) const;

 private:
  /// An unused column that may hold the other half of each moment.
  struct Half {
    std::size_t position = 0;
    std::string first_cell;
    bool varies = false;
  };

  void look_at_first(const Rows& row, std::string_view cell);

  const Header& header_;
  std::size_t column_;
  bool begun_ = false;
  bool has_dates_ = false;
  std::vector<Half> halves_;
  bool like_dates_ = true;  // Every cell is like 20240301.
  std::string like_clock_;  // The first cell like 0830 or 08.30.
};

}  // namespace anchorsim
