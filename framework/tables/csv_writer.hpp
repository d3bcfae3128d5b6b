// Writes a CSV that a spreadsheet opens safely and that Table reads back unchanged.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

class CsvWriter {
 public:
  CsvWriter() = default;
  explicit CsvWriter(const std::vector<std::string>& header);

  /// Text that a spreadsheet would take for a formula gets an apostrophe, which Table takes off.
  CsvWriter& text(std::string_view cell);
  /// With the fewest digits that read back exactly. One that is not finite is an empty cell.
  CsvWriter& number(double cell);
  void end_row();

  /// The file, for write_file. It has a byte-order mark if Excel would need one to see UTF-8.
  std::string finish() &&;

 private:
  void begin_cell();

  std::string csv_;
  bool in_row_ = false;
};

/// Whether CsvWriter puts an apostrophe before this text.
bool needs_apostrophe(std::string_view cell);

}  // namespace anchorsim
