#include "anchorsim/planner/parking/fit_notes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::parking {
namespace {

std::string vehicle_of(const Fleet& own) {
  return own.name.empty() ? "the vehicle" : "class " + in_quotes(own.name);
}

std::string words_for(const Layout& layout, const Fleet& own, const Misfit& misfit) {
  const std::string from = name_of(layout, misfit.from);
  return fmt::format("{} {}: it would reach {:.3f} m into a wall", vehicle_of(own),
                     misfit.from == misfit.to ? "cannot make every turn at " + from
                                              : fmt::format("does not fit the lane from {} to {}",
                                                            from, name_of(layout, misfit.to)),
                     std::max(misfit.overlap, 0.001));
}

/// Returns what the class cannot drive, in a line for each cause.
std::vector<std::string> closed_lanes(SiteChoice& choice, const Fleet& own, ClassId id) {
  const Layout& layout = choice.site.layout;
  const auto backwards = std::ranges::count_if(layout.arcs, [&](const Arc& arc) {
    return arc.facing == Facing::backward && !own.may_reverse() && arc.open_to(own.name);
  });
  std::vector<Misfit> tight = choice.misfits;
  std::erase_if(
      tight, [&](const Misfit& each) { return each.vehicle_class != id || each.from == each.to; });
  std::vector<std::string> lines;
  if (!tight.empty()) {
    std::set<std::pair<NodeId, NodeId>> lanes;
    for (const Arc& arc : layout.arcs) {
      if (arc.open_to(own.name)) lanes.insert(std::minmax(arc.from, arc.to));
    }
    const Misfit& best = *std::ranges::min_element(tight, {}, &Misfit::overlap);
    if (tight.size() < lanes.size()) {
      lines.push_back(
          fmt::format("walls close {}; at best, {}", count_of(tight.size(), "lane"), best.message));
    } else {
      choice.problems.insert(
          choice.problems.begin(),
          {"no lane admits the footprint; at best, " + best.message, {best.from, best.to}});
    }
  }
  if (backwards > 0) {
    lines.push_back(
        fmt::format(R"({} has no "reverse: true", so it cannot use {} driven backwards)",
                    vehicle_of(own), count_of(static_cast<std::size_t>(backwards), "lane")));
  }
  return lines;
}

}  // namespace

void add_fit_notes(SiteChoice& choice, const SiteWishes& wishes) {
  const Layout& layout = choice.site.layout;
  choice.misfits = misfits_of(layout, wishes.classes);
  for (Misfit& each : choice.misfits)
    each.message = words_for(layout, wishes.classes[index_of(each.vehicle_class)], each);
  for (std::size_t i = 0; i < wishes.classes.size(); ++i) {
    if (wishes.classes[i].count == 0) continue;
    for (std::string& line : closed_lanes(choice, wishes.classes[i], id_at<ClassId>(i))) {
      if (!choice.problems.empty()) choice.problems.front().message += "; " + line;
      choice.notes.push_back(std::move(line));
    }
  }
}

}  // namespace anchorsim::parking
