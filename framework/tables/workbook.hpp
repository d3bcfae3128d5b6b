// Reads the sheets of an .xlsx workbook.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/tables/rows.hpp"

namespace anchorsim {

/// Whether the bytes are a spreadsheet's own file, of any age, rather than text.
bool is_workbook(std::string_view bytes);

/// The sheet named `only`, or else the visible ones: at least one. A row's line is its number in
/// the sheet.
std::vector<Sheet> read_workbook(const std::string& bytes, const std::string& name,
                                 const std::string& only);

}  // namespace anchorsim
