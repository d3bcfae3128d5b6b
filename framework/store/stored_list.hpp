// Tables of a run database that hold a list: their first column counts the rows from 0.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/store/row_writer.hpp"
#include "anchorsim/framework/store/stored_row.hpp"

namespace anchorsim {

class ListWriter {
 public:
  ListWriter(Database& database, Digest& digest) : database_(database), digest_(digest) {}

  /// `fill` is given a function that takes the other columns of one row.
  template <class Fill>
  void table(const char* name, const Fill& fill) {
    RowWriter writer(database_, name, digest_);
    std::size_t id = 0;
    fill([&](const auto&... values) { writer.add(id++, values...); });
    writer.flush();
  }

  template <class Item>
  void list(const char* name, const std::vector<Item>& items) {
    table(name, [&](const auto& add) {
      for (const Item& item : items) add(item);
    });
  }

  Database& database() const { return database_; }

 private:
  Database& database_;
  Digest& digest_;
};

/// Calls read(row) for each row of such a table. The count is column 0.
template <class Read>
void read_list(Database& database, const std::string& table, const Read& read) {
  Statement query = database.prepare("SELECT * FROM " + table + " ORDER BY id");
  for (std::int64_t id = 0; query.next(); ++id) {
    if (query.integer(0) != id) database.damaged("a row of " + table + " is missing");
    read(StoredRow{database, query});
  }
}

}  // namespace anchorsim
