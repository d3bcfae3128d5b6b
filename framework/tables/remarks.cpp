#include "anchorsim/framework/tables/remarks.hpp"

#include <algorithm>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/dates.hpp"
#include "anchorsim/framework/tables/decimals.hpp"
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
  return position ? trimmed(row.cell(*position, columns_[column].knows)) : std::string_view();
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

std::optional<double> Remarks::figure_in(const Rows& row, std::size_t column) const {
  const std::optional<std::size_t>& at = header_.placings[column].position;
  if (!at) return std::nullopt;
  if (const std::optional<double> number = Decimals({}).guess(row, *at)) return number;
  const std::optional<Micros> clock = parse_clock(row.cell(*at));
  return clock ? std::optional(std::chrono::duration<double>(*clock).count()) : std::nullopt;
}

void Remarks::tally_up_to(const Rows& row, std::size_t label) {
  while (tallied_.next() && tallied_.line() < row.line()) {
    if (is_filler(tallied_) || !is_complete(tallied_) || totals_.contains(tallied_.line()))
      continue;
    if (tallied_.cell(label) != group_name_) std::ranges::fill(group_, Tally());
    group_name_ = tallied_.cell(label);
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const double figure = figure_in(tallied_, column).value_or(0);
      all_[column].add(figure);
      group_[column].add(figure);
    }
  }
}

/// Whether the row gives no place, or only figures that follow from the rows above it.
bool Remarks::sums_up(const Rows& row, std::size_t label) {
  tally_up_to(row, label);
  const std::string word = folded_name(row.cell(label));
  bool has_place = false;
  const auto follows_from = [&](const std::vector<Tally>& tallies) {
    bool follows = true;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (header_.placings[column].position == label || is_blank(cell(row, column))) continue;
      const bool is_time = columns_[column].kind == CellKind::time;
      has_place = has_place || !is_time;
      const Tally& tally = tallies[column];
      const auto fits = [&](double figure) {
        if (word.starts_with("average")) return tally.is_mean(figure);
        return tally.is_sum(figure) || tally.is_count(figure) ||
               (is_time && tally.is_end_or_span(figure));
      };
      const std::optional<double> figure = figure_in(row, column);
      follows = follows && (figure ? fits(*figure) : is_time);
    }
    return follows;
  };
  return follows_from(all_) || !has_place || (is_subtotal_label(word) && follows_from(group_));
}

bool Remarks::is_at_foot(Rows row) const {
  constexpr int longest_foot = 20;
  for (int rows = 0; rows <= longest_foot; ++rows) {
    if (!row.next()) return true;
    if (!is_filler(row) && is_complete(row) && !label_of(row)) break;
  }
  return false;
}

/// A name that two rows in a row have is no total. A total has the place of one, and its figures.
bool Remarks::is_total_by_place(const Rows& row, std::size_t label) {
  const std::string_view text = row.cell(label);
  if (totals_.contains(row.line())) return true;
  if (names_.contains(text)) return false;
  if (Rows below = row; below.next() && below.cell(label) == text) {
    names_.emplace(text);
    return false;
  }
  const std::string doubt = in_quotes(text) + " could be a name or a row of totals";
  if (!is_subtotal_label(folded_name(text)) && !is_at_foot(row)) {
    row.fail(doubt + "; rename it, or keep totals below all other rows");
  }
  if (!sums_up(row, label)) {
    row.fail(doubt + ", but does not sum up the rows above; rename it, or remove the row");
  }
  totals_.insert(row.line());
  return true;
}

bool Remarks::is_remark(const Rows& row) {
  if (!is_complete(row)) return is_incomplete_remark(row);
  const std::optional<std::size_t> label = label_of(row);
  if (!label) return false;
  const std::optional<bool> total = is_total_by_names(row);
  return total ? *total : is_total_by_place(row, *label);
}

}  // namespace anchorsim
