// Some of a layout's lanes, such as those that are open to one class.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/links/shadows.hpp"

namespace anchorsim::siting {

/// Whether any lane is barred to a class that has vehicles.
bool bars_lanes(const Layout& layout, std::span<const Fleet> classes);

/// By arc: whether the class may use it.
std::vector<bool> arcs_open_to(const Layout& layout, const std::string& class_name);
/// Closes the arcs in these shadows, and those at their nodes: a zone need not hold its nodes'
/// arcs.
void close_arcs(std::vector<bool>& open, const Layout& layout, const std::vector<Shadow>& shadows);
void keep_common_arcs(std::vector<bool>& open, const std::vector<bool>& others);

/// By node: its strongly connected component on the open arcs.
std::vector<std::uint32_t> components_on(const Layout& layout, const std::vector<bool>& open);

/// A layout with all the nodes of another, under the same numbers, and some of its arcs.
class LaneSet {
 public:
  LaneSet(const Layout& whole, const std::vector<bool>& open);

  const Layout& layout() const { return layout_; }
  /// Makes shadows on the whole layout speak of these arcs.
  std::vector<Shadow> own(std::vector<Shadow> shadows) const;

 private:
  void renumber(std::vector<ArcId>& arcs) const;

  Layout layout_;
  std::vector<ArcId> own_arc_;
};

}  // namespace anchorsim::siting
