// Reads the sheets of an .xlsx workbook as CSV, so that one reader serves both kinds of table.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/tables/rows.hpp"

namespace anchorsim {

/// Whether the bytes are a spreadsheet's own file, of any age, rather than text.
bool is_workbook(std::string_view bytes);

/// The sheet named `only`, or else the visible ones: at least one. A row's line is its number in
/// the sheet. Dates are in ISO 8601, and a number shown with leading zeros keeps them.
std::vector<Sheet> read_workbook(const std::string& bytes, const std::string& name,
                                 const std::string& only);

}  // namespace anchorsim
