#include "anchorsim/framework/store/digest.hpp"

#include <bit>

namespace anchorsim {

void Digest::mix(std::uint64_t bits) {
  row_ = (row_ + bits + 1) * 0x9e3779b97f4a7c15U;
  row_ ^= row_ >> 29U;
}

void Digest::add(const StoredValue& value) {
  mix(value.index());
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    mix(static_cast<std::uint64_t>(*integer));
  } else if (const auto* real = std::get_if<double>(&value)) {
    mix(std::bit_cast<std::uint64_t>(*real == 0 ? 0.0 : *real));  // SQLite drops a zero's sign.
  } else if (const auto* text = std::get_if<std::string>(&value)) {
    mix(text->size());
    for (const char byte : *text) mix(static_cast<unsigned char>(byte));
  }
}

void Digest::end_row() {
  // Two more rounds, so that changes to the last values of two rows cannot cancel out.
  mix(0);
  mix(0);
  sum_ += row_;
  row_ = 0;
}

void Digest::add_rows(Statement query) {
  const int columns = query.columns();
  while (query.next()) {
    for (int column = 0; column < columns; ++column) {
      const Statement::Type type = query.type(column);
      if (type == Statement::Type::null) add({});
      if (type == Statement::Type::integer) add(query.integer(column));
      if (type == Statement::Type::real) add(query.real(column));
      if (type == Statement::Type::text) add(query.text(column));
    }
    end_row();
  }
}

}  // namespace anchorsim
