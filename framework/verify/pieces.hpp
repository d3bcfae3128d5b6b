// Cuts curved lanes into straight pieces, so that the checks need know only of straight lines.
#pragma once

#include <optional>
#include <vector>

#include "anchorsim/models/layout.hpp"

namespace anchorsim::verifier {

/// The part of an arc that a piece is.
struct Origin {
  ArcId arc{};
  double begin = 0;  ///< Fractions of the arc.
  double end = 1;
};

struct Pieces {
  /// The nodes keep their ids, and are followed by a "bend" for each point of a curve. Arcs with
  /// one course share their bends, whichever way they lead. An arc's pieces follow one another, and
  /// have its limits, its zones and their share of its length.
  Layout layout;
  std::vector<Origin> origins;  ///< By piece.
};

/// Absent if no lane is curved.
std::optional<Pieces> cut_into_pieces(const Layout& layout);

}  // namespace anchorsim::verifier
