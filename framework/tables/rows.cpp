#include "anchorsim/framework/tables/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/csv_writer.hpp"
#include "anchorsim/framework/tables/table.hpp"
#include "anchorsim/framework/tables/workbook.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t max_rows_above_header = 100;

std::optional<Rows> best_header(const Sheet& sheet, const HeaderScore& score_of) {
  std::optional<Rows> best;
  std::size_t best_score = 0;
  for (const char separator : {',', ';', '\t', '|', ' '}) {
    // Spaces are a last resort: they also split titles, and headings such as "release time".
    if (separator == ' ' && best) break;
    if (sheet.cells && separator != ',') break;
    Rows rows(sheet, separator);
    try {
      for (std::size_t tried = 0; tried <= max_rows_above_header && rows.next(); ++tried) {
        const std::size_t score = score_of(rows);
        if (score > best_score) best = rows;
        best_score = std::max(best_score, score);
      }
    } catch (const InputError&) {
      continue;  // Quotes make no sense under the wrong separator; the right one fails again later.
    }
  }
  return best;
}

}  // namespace

Rows::Rows(Sheet sheet, char separator) : sheet_(std::move(sheet)), separator_(separator) {
  if (sheet_.text) rest_ = *sheet_.text;
}

void Rows::fail(std::string_view message) const { fail_at(name(), line_, message); }

std::string_view Rows::cell(std::size_t position,
                            const std::function<bool(std::string_view)>& knows) const {
  const Cell* found = stored(position);
  if (!knows || found == nullptr || found->bare.empty()) return cell(position);
  return !knows(found->text) && knows(found->bare) ? found->bare : found->text;
}

bool Rows::continues(std::size_t position) const {
  const Cell* found = stored(position);
  return found != nullptr && found->continues;
}

void Rows::require_value(std::size_t position) const {
  if (sheet_.encoding_setting && is_garbled(cell(position)))
    fail(why_garbled(cell(position), *sheet_.encoding_setting));
  const Cell* found = stored(position);
  if (found == nullptr || found->kind == Cell::Kind::text || found->kind == Cell::Kind::number) {
    return;
  }
  std::string letters;
  for (std::size_t left = position + 1; left > 0; left = (left - 1) / 26) {
    letters.insert(0, 1, static_cast<char>('A' + (left - 1) % 26));
  }
  if (found->kind == Cell::Kind::error) {
    fail(fmt::format("cell {}{} holds the error {}", letters, line_, in_quotes(found->text)));
  }
  fail(
      fmt::format("the formula in cell {}{} was never calculated; open and save the workbook in a "
                  "spreadsheet first",
                  letters, line_));
}

bool Rows::ends_cell(char c) const {
  return c == separator_ || c == '\n' || (separator_ == ' ' && c == '\t');
}

void Rows::skip_padding() {
  while (rest_.starts_with(' ') || (separator_ != '\t' && rest_.starts_with('\t'))) {
    rest_.remove_prefix(1);
  }
}

void Rows::read_quoted(std::string& cell) {
  while (rest_.starts_with('"')) {
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) fail("a quote is opened and never closed");
    cell += rest_.substr(1, close - 1);
    rest_.remove_prefix(close + 1);
    if (rest_.starts_with('"')) cell += '"';
  }
  next_line_ += static_cast<std::size_t>(std::count(cell.begin(), cell.end(), '\n'));
}

void Rows::read_cell(std::string& cell) {
  skip_padding();
  if (rest_.starts_with("=\"")) rest_.remove_prefix(1);  // How Excel is told that ="007" is text.
  if (rest_.starts_with('"')) read_quoted(cell);
  std::size_t end = 0;
  while (end < rest_.size() && !ends_cell(rest_[end])) ++end;
  const std::string_view bare = trimmed(rest_.substr(0, end));
  // A stray quote has swallowed the rows up to the next one.
  if (!bare.empty() && cell.find('\n') != std::string::npos)
    fail("a quote is opened and not closed");
  cell += bare;
  rest_.remove_prefix(end);
  if (cell.starts_with('\'') && needs_apostrophe(cell)) cell.erase(0, 1);
}

void Rows::read_line() {
  constexpr std::string_view byte_order_mark = "\uFEFF";  // Left where files were joined.
  if (rest_.starts_with(byte_order_mark)) rest_.remove_prefix(byte_order_mark.size());
  line_ = next_line_++;
  for (bool more = true; more;) {
    if (cells_.size() == max_cells) fail(fmt::format("the row has over {} cells", max_cells));
    read_cell(cells_.emplace_back());
    more = !rest_.empty() && rest_.front() != '\n';
    if (!rest_.empty()) rest_.remove_prefix(1);
  }
  width_ = cells_.size();
}

void Rows::read_stored_row() {
  const SheetRow& row = sheet_.cells->rows[rows_read_++];
  line_ = row.line;
  for (const Cell& each : row.cells) cells_.push_back(each.text);
  // A note to the right of the last heading is no fault in a sheet, so all rows are as wide.
  width_ = sheet_.cells->width;
}

bool Rows::next() {
  cells_.clear();
  while (cells_.empty() &&
         (sheet_.cells ? rows_read_ < sheet_.cells->rows.size() : !rest_.empty())) {
    sheet_.cells ? read_stored_row() : read_line();
    while (!cells_.empty() && trimmed(cells_.back()).empty()) cells_.pop_back();
  }
  return !cells_.empty();
}

std::vector<Sheet> sheets_of(const std::string& bytes, const std::string& name,
                             const TableOptions& options) {
  if (is_workbook(bytes)) return read_workbook(bytes, name, options.sheet);
  Sheet sheet{name,
              std::make_shared<const std::string>(decode_text(bytes, name, options.encoding))};
  if (trimmed(*sheet.text).empty()) fail_at(name, 0, "is empty");
  if (is_garbled(*sheet.text)) sheet.encoding_setting = options.encoding_setting;
  return {std::move(sheet)};
}

std::vector<Rows> find_headers(const std::vector<Sheet>& sheets, const HeaderScore& score_of) {
  std::vector<Rows> headers;
  for (const Sheet& sheet : sheets) {
    if (std::optional<Rows> header = best_header(sheet, score_of))
      headers.push_back(std::move(*header));
  }
  return headers;
}

}  // namespace anchorsim
