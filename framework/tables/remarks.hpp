// Tells a table's data from the comments, footers and totals among it.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/tables/header.hpp"
#include "anchorsim/framework/tables/tally.hpp"

namespace anchorsim {

/// "Total", "Grand total:", "Summe", or "Dock-1 Total" as a spreadsheet labels a subtotal.
bool is_total_label(std::string_view cell);

class Remarks {
 public:
  /// Both must outlive this.
  Remarks(const std::vector<Column>& columns, const Header& header)
      : columns_(columns),
        header_(header),
        tallied_(header.last_row),
        all_(columns.size()),
        group_(all_) {}

  /// Whether the row is the header again, as in files that were joined, or has nothing wanted.
  bool is_filler(const Rows& row) const;
  /// Whether the row is a comment, a footer or a total, rather than data with cells missing. Throws
  /// InputError if it could be either a total or data.
  bool is_remark(const Rows& row);

 private:
  std::string_view cell(const Rows& row, std::size_t column) const;
  bool is_complete(const Rows& row) const;
  bool is_sentence(std::string_view text) const;
  bool is_incomplete_remark(const Rows& row) const;
  std::optional<std::size_t> label_of(const Rows& row) const;
  std::optional<bool> is_total_by_names(const Rows& row) const;
  bool is_total_by_place(const Rows& row, std::size_t label);
  std::optional<double> figure_in(const Rows& row, std::size_t column) const;
  void tally_up_to(const Rows& row, std::size_t label);
  bool is_at_foot(Rows row) const;
  bool sums_up(const Rows& row, std::size_t label);

  const std::vector<Column>& columns_;
  const Header& header_;
  std::set<std::string, std::less<>> names_;  ///< Labels that turned out to be somebody's name.
  std::set<std::size_t> totals_;  ///< The lines that were found to sum up the rows above.
  Rows tallied_;  ///< The last row that is in the tallies, which are made only when needed.
  /// For each column, of all rows and of the last ones that have one name.
  std::vector<Tally> all_;
  std::vector<Tally> group_;
  std::string group_name_;
};

}  // namespace anchorsim
