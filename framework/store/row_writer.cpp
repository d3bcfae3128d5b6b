#include "anchorsim/framework/store/row_writer.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t rows_in_statement = 32;
/// The long statement takes a while to prepare, which only a table of this many rows repays.
constexpr std::size_t rows_held_back = 8 * rows_in_statement;

}  // namespace

void RowWriter::end_row(std::size_t columns) {
  columns_ = columns;
  for (std::size_t i = values_.size() - columns; i < values_.size(); ++i) digest_.add(values_[i]);
  digest_.end_row();
  if (++rows_ < rows_held_back) return;
  if (!many_) many_ = insertion(rows_in_statement);
  write(*many_, rows_in_statement);
}

void RowWriter::flush() {
  if (rows_ == 0) return;
  Statement one = insertion(1);
  write(one, 1);
}

Statement RowWriter::insertion(std::size_t rows) {
  std::string row = "(?";
  for (std::size_t i = 1; i < columns_; ++i) row += ",?";
  row += ')';
  std::string sql = "INSERT OR FAIL INTO " + table_ + " VALUES " + row;
  for (std::size_t i = 1; i < rows; ++i) sql.append(",").append(row);
  return database_.prepare(sql);
}

void RowWriter::write(Statement& insert, std::size_t rows) {
  const int parameters = static_cast<int>(rows * columns_);
  for (auto value = values_.begin(); value != values_.end();) {
    insert.reset();
    for (int i = 0; i < parameters; ++i, ++value) {
      if (const auto* integer = std::get_if<std::int64_t>(&*value)) {
        insert.bind(i, *integer);
      } else if (const auto* real = std::get_if<double>(&*value)) {
        insert.bind(i, *real);
      } else if (const auto* text = std::get_if<std::string>(&*value)) {
        insert.bind(i, *text);
      } else {
        insert.bind(i, std::nullopt);
      }
    }
    insert.next();
  }
  values_.clear();
  rows_ = 0;
}

}  // namespace anchorsim
