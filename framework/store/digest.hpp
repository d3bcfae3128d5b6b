// A checksum of a run database's rows, which shows that one was changed. It is part of the format.
// It is no signature: whoever sets out to forge a log can work it out again.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

#include "anchorsim/framework/store/database.hpp"

namespace anchorsim {

using StoredValue = std::variant<std::monostate, std::int64_t, double, std::string>;

/// The sum of a hash of each row, so that the order in which rows are written does not matter.
class Digest {
 public:
  void add(const StoredValue& value);
  void end_row();
  /// Adds every row that the query gives.
  void add_rows(Statement query);

  std::int64_t value() const { return static_cast<std::int64_t>(sum_); }

 private:
  void mix(std::uint64_t bits);

  std::uint64_t row_ = 0;
  std::uint64_t sum_ = 0;
};

}  // namespace anchorsim
