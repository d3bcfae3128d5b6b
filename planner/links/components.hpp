// The strongly connected components of a directed graph.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "anchorsim/models/layout.hpp"

namespace anchorsim {

using Edge = std::pair<std::uint32_t, std::uint32_t>;

/// Each vertex's component, numbered from 0 and below `vertices`.
std::vector<std::uint32_t> components_of(std::size_t vertices, const std::vector<Edge>& edges);
/// The same for each node, on the arcs that are `open`.
std::vector<std::uint32_t> components_of(const Layout& layout, const std::vector<bool>& open);

}  // namespace anchorsim
