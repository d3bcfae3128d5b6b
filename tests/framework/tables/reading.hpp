// Reads a small table of orders, and gives all that was read as one text to compare.
#pragma once

#include <fmt/core.h>

#include <string>

#include "anchorsim/framework/tables/table.hpp"
#include "support/refusal.hpp"

namespace anchorsim::test {

inline Table orders_table(const std::string& bytes, const TableOptions& options = {}) {
  return {bytes,
          "t",
          {{{"release", "release time", "time"}, CellKind::time, true},
           {{"pickup", "from"}, CellKind::text, true, [](std::string_view) { return true; }},
           {{"x"}, CellKind::length}},
          options};
}

/// Each row as "seconds pickup x;", or else the message with which the table is refused.
inline std::string orders_in(const std::string& bytes, const TableOptions& options = {}) {
  std::string rows;
  const std::string refusal = refusal_of([&] {
    Table table = orders_table(bytes, options);
    while (table.next()) {
      rows += fmt::format("{} {}", table.seconds(0), table.text(1));
      rows += table.has(2) ? fmt::format(" {};", table.number(2)) : ";";
    }
  });
  return refusal == "accepted" ? rows : refusal;
}

}  // namespace anchorsim::test
