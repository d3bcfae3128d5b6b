#include <fmt/core.h>
#include <sqlite3.h>

#include "anchorsim/framework/store/database.hpp"

namespace anchorsim {

void Statement::Finalize::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

Statement::Statement(std::shared_ptr<Database::Connection> connection, std::string_view sql)
    : connection_(std::move(connection)) {
  sqlite3_stmt* prepared = nullptr;
  check(sqlite3_prepare_v2(connection_->handle, sql.data(), static_cast<int>(sql.size()), &prepared,
                           nullptr));
  statement_.reset(prepared);
}

bool Statement::next() {
  const int result = sqlite3_step(statement_.get());
  if (result != SQLITE_ROW && result != SQLITE_DONE) connection_->fail();
  return result == SQLITE_ROW;
}

void Statement::reset() { sqlite3_reset(statement_.get()); }

void Statement::bind(int index, std::nullopt_t) {
  check(sqlite3_bind_null(statement_.get(), index + 1));
}

void Statement::bind(int index, std::int64_t value) {
  check(sqlite3_bind_int64(statement_.get(), index + 1, value));
}

void Statement::bind(int index, double value) {
  check(sqlite3_bind_double(statement_.get(), index + 1, value));
}

void Statement::bind(int index, std::string_view text) {
  // A null pointer, which an empty view may have, would bind NULL.
  check(sqlite3_bind_text64(statement_.get(), index + 1, text.empty() ? "" : text.data(),
                            text.size(), SQLITE_TRANSIENT,  // NOLINT(performance-no-int-to-ptr)
                            SQLITE_UTF8));
}

int Statement::columns() const { return sqlite3_column_count(statement_.get()); }

Statement::Type Statement::type(int column) const {
  switch (sqlite3_column_type(statement_.get(), column)) {
    case SQLITE_NULL:
      return Type::null;
    case SQLITE_INTEGER:
      return Type::integer;
    case SQLITE_FLOAT:
      return Type::real;
    default:
      return Type::text;
  }
}

std::int64_t Statement::integer(int column) const {
  if (type(column) != Type::integer) wrong_type(column, "a whole number");
  return sqlite3_column_int64(statement_.get(), column);
}

double Statement::real(int column) const {
  const Type found = type(column);
  if (found != Type::real && found != Type::integer) wrong_type(column, "a number");
  return sqlite3_column_double(statement_.get(), column);
}

std::string Statement::text(int column) const {
  if (type(column) != Type::text) wrong_type(column, "text");
  const auto* bytes = reinterpret_cast<const char*>(sqlite3_column_text(statement_.get(), column));
  if (bytes == nullptr) return {};
  return {bytes, static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

std::optional<double> Statement::optional_real(int column) const {
  return is_null(column) ? std::nullopt : std::optional(real(column));
}

void Statement::check(int result) const {
  if (result != SQLITE_OK) connection_->fail();
}

void Statement::wrong_type(int column, std::string_view wanted) const {
  connection_->damaged(fmt::format("a value of \"{}\" is not {}",
                                   sqlite3_column_name(statement_.get(), column), wanted));
}

}  // namespace anchorsim
