// Inserts rows into a table, many to a statement, which is several times faster than one by one.
#pragma once

#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "anchorsim/framework/store/digest.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

class RowWriter {
 public:
  /// Each row goes into the digest too.
  RowWriter(Database& database, std::string table, Digest& digest)
      : database_(database), table_(std::move(table)), digest_(digest) {}

  /// Takes a value for each column, of the column's own type. A Time is stored as ticks.
  template <class... Values>
  void add(const Values&... values) {
    (push(values), ...);
    end_row(sizeof...(values));
  }
  /// Writes the rows that are still held back.
  void flush();

 private:
  template <class T>
  void push(const T& value) {
    if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      values_.emplace_back(static_cast<std::int64_t>(value));
    } else {
      values_.emplace_back(value);
    }
  }
  template <class T>
  void push(const std::optional<T>& value) {
    value ? push(*value) : push(std::monostate());
  }
  void push(Time time) { push(time.ticks()); }

  void end_row(std::size_t columns);
  Statement insertion(std::size_t rows);
  void write(Statement& insert, std::size_t rows);

  Database& database_;
  std::string table_;
  Digest& digest_;
  std::size_t columns_ = 0;
  std::size_t rows_ = 0;
  std::vector<StoredValue> values_;
  std::optional<Statement> many_;
};

}  // namespace anchorsim
