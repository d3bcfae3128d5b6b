#include "anchorsim/framework/tables/csv_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "anchorsim/framework/files/text.hpp"

namespace anchorsim {

bool needs_apostrophe(std::string_view cell) {
  // Looking past apostrophes keeps the name '=A1 apart from the guarded name =A1.
  const std::size_t first = cell.find_first_not_of("' \t\r\n");
  return first != std::string_view::npos &&
         std::string_view("=+-@").find(cell[first]) != std::string_view::npos;
}

CsvWriter::CsvWriter(const std::vector<std::string>& header) {
  for (const std::string& name : header) text(name);
  end_row();
}

void CsvWriter::begin_cell() {
  if (in_row_) csv_ += ',';
  in_row_ = true;
}

CsvWriter& CsvWriter::text(std::string_view cell) {
  begin_cell();
  const bool quoted = cell.find_first_of(",;\t\"\r\n") != std::string_view::npos ||
                      trimmed(cell).size() < cell.size();
  if (quoted) csv_ += '"';
  if (needs_apostrophe(cell)) csv_ += '\'';
  for (const char c : cell) csv_.append(c == '"' ? 2 : 1, c);
  if (quoted) csv_ += '"';
  return *this;
}

CsvWriter& CsvWriter::number(double cell) {
  begin_cell();
  if (std::isfinite(cell)) fmt::format_to(std::back_inserter(csv_), "{}", cell == 0 ? 0 : cell);
  return *this;
}

void CsvWriter::end_row() {
  csv_ += '\n';
  in_row_ = false;
}

std::string CsvWriter::finish() && {
  if (std::any_of(csv_.begin(), csv_.end(), [](unsigned char c) { return c >= 0x80; })) {
    csv_.insert(0, "\xEF\xBB\xBF");
  }
  return std::move(csv_);
}

}  // namespace anchorsim
