// Reads ids, times and coordinates from a run database, which may have been damaged or edited.
#pragma once

#include <cmath>
#include <optional>
#include <string_view>

#include "anchorsim/framework/store/database.hpp"
#include "anchorsim/framework/verify/tracks.hpp"

namespace anchorsim {

/// The current row of a query. Calls the file damaged if a value is out of range.
struct StoredRow {
  const Database& database;
  const Statement& query;

  /// One of `count` things.
  template <Identifier Id>
  Id id(int column, std::size_t count) const {
    const auto index = static_cast<std::size_t>(query.integer(column));
    if (index >= count) database.damaged("a row refers to something that it does not hold");
    return id_at<Id>(index);
  }
  template <Identifier Id>
  std::optional<Id> optional_id(int column, std::size_t count) const {
    return query.is_null(column) ? std::nullopt : std::optional(id<Id>(column, count));
  }

  double number(int column, double limit = TrackPoint::limit) const {
    const double value = query.real(column);
    if (!(std::abs(value) <= limit)) database.damaged("a number is out of range");
    return value;
  }
  Time time(int column) const {
    return Time(std::llround(number(column, TrackPoint::limit * Time::ticks_per_second)));
  }
};

}  // namespace anchorsim
