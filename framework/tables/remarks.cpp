#include "anchorsim/framework/tables/remarks.hpp"

#include <algorithm>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

std::size_t first_filled(const Rows& row) {
  std::size_t position = 0;
  while (position + 1 < row.cells().size() && trimmed(row.cell(position)).empty()) ++position;
  return position;
}

/// Whether the row is one cell, which may be merged across the others.
bool is_lone(const Rows& row) {
  for (std::size_t i = first_filled(row) + 1; i < row.cells().size(); ++i) {
    if (!row.continues(i)) return false;
  }
  return true;
}

bool is_subtotal_label(std::string_view folded) {
  return folded.ends_with(" total") || folded.ends_with(" ergebnis") ||
         folded.starts_with("total ") || folded == "subtotal" || folded == "zwischensumme";
}

}  // namespace

bool is_total_label(std::string_view cell) {
  static const std::set<std::string_view> words{
      "total",          "totals",      "sum",    "average", "summe",
      "gesamt",         "gesamtsumme", "totale", "totaal",  "somme",
      "gesamtergebnis", "suma",        "summa",  "razem",   "celkem",
      "grand totals",   "\u03C3",      "\u2211", "итого",   "всего",
      "合計",           "合计",        "总计",   "総計",    "합계"};
  // Most cells that are asked about are numbers.
  if (cell.empty() || (cell.back() >= '0' && cell.back() <= '9')) return false;
  const std::string folded = folded_name(cell);
  const std::string_view word =
      std::string_view(folded).substr(0, folded.find_last_not_of(": ") + 1);
  return words.contains(word) || is_subtotal_label(word);
}

std::string_view Remarks::cell(const Rows& row, std::size_t column) const {
  const std::optional<std::size_t>& position = header_.placings[column].position;
  return position ? trimmed(row.cell(*position)) : std::string_view();
}

bool Remarks::is_filler(const Rows& row) const {
  if (row.cells() == header_.row.cells() || row.cells() == header_.last_row.cells()) return true;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (!cell(row, column).empty()) return false;
  }
  return true;
}

bool Remarks::is_complete(const Rows& row) const {
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (columns_[column].required && cell(row, column).empty()) return false;
  }
  return row.cells().size() == 1 || !row.continues(row.cells().size() - 1) || !is_lone(row);
}

/// Several words, which are not a row of data that lacks its separators.
bool Remarks::is_sentence(std::string_view text) const {
  const std::vector<std::string_view> words = split(text);
  if (words.size() <= 2) return false;
  if (words.size() != header_.row.width()) return true;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const std::optional<std::size_t>& at = header_.placings[column].position;
    if (columns_[column].kind != CellKind::time || !at) continue;
    if (parse_number(words[*at]) || parse_clock(words[*at])) return false;
  }
  return true;
}

bool Remarks::is_incomplete_remark(const Rows& row) const {
  const std::string first = lower_case(row.cell(first_filled(row)));
  return first.starts_with("# ") || first.starts_with("total") ||
         std::ranges::any_of(row.cells(), is_total_label) ||
         (is_lone(row) && (first.starts_with('#') || is_sentence(first)));
}

/// A total's label comes first, or stands in for a name that every row needs.
std::optional<std::size_t> Remarks::label_of(const Rows& row) const {
  const std::size_t first = first_filled(row);
  if (is_total_label(row.cell(first))) return first;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const std::optional<std::size_t>& at = header_.placings[column].position;
    const bool is_name = columns_[column].required && columns_[column].kind == CellKind::text;
    if (is_name && at && *at != first && is_total_label(row.cell(*at))) return at;
  }
  return std::nullopt;
}

/// Nothing if no column knows its names.
std::optional<bool> Remarks::is_total_by_names(const Rows& row) const {
  std::optional<bool> total;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (!columns_[column].knows) continue;
    const bool known = columns_[column].knows(cell(row, column));
    if (!known && is_total_label(cell(row, column))) return true;
    total = total.value_or(true) && !known;
  }
  return total;
}

/// A name that two rows in a row have is no total, and a label at the foot of the table is one.
bool Remarks::is_total_by_place(const Rows& row, std::size_t label) {
  constexpr int longest_foot = 20;
  const std::string_view text = row.cell(label);
  if (names_.contains(text)) return false;
  Rows below = row;
  if (!below.next()) return true;
  if (below.cell(label) == text) {
    names_.emplace(text);
    return false;
  }
  if (is_subtotal_label(folded_name(text))) return true;
  for (int rows = 0; rows < longest_foot; ++rows) {
    if (!is_filler(below) && is_complete(below) && !label_of(below)) break;
    if (!below.next()) return true;
  }
  row.fail(in_quotes(text) +
           " could be a name or a row of totals; rename it, or keep totals below all other rows");
}

bool Remarks::is_remark(const Rows& row) {
  if (!is_complete(row)) return is_incomplete_remark(row);
  const std::optional<std::size_t> label = label_of(row);
  if (!label) return false;
  const std::optional<bool> total = is_total_by_names(row);
  return total ? *total : is_total_by_place(row, *label);
}

}  // namespace anchorsim
