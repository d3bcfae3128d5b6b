#include "anchorsim/planner/anchoring/site_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "anchorsim/planner/anchoring/selection.hpp"
#include "anchorsim/planner/anchoring/wording.hpp"

namespace anchorsim {
namespace siting {
namespace {

std::vector<NodeId> in_order_of_taking(const Layout& layout, const SiteWishes& wishes,
                                       std::vector<NodeId> anchors) {
  if (wishes.anchors == AnchorSource::listed) return anchors;
  const std::size_t starts = wishes.starts.size();
  std::vector<std::size_t> rank(layout.nodes.size(), starts + layout.nodes.size());
  for (const NodeId anchor : anchors) {
    if (layout[anchor].anchor) rank[index_of(anchor)] = starts + index_of(anchor);
  }
  for (std::size_t i = starts; i-- > 0;) rank[index_of(wishes.starts[i])] = i;
  std::stable_sort(anchors.begin(), anchors.end(),
                   [&](NodeId a, NodeId b) { return rank[index_of(a)] < rank[index_of(b)]; });
  return anchors;
}

/// The reason for the first, and the names of the others.
std::string left_out_note(const Layout& layout, const std::vector<LeftOut>& all,
                          const std::string& noun, const std::string& fate) {
  std::vector<NodeId> others;
  for (const LeftOut& each : std::span(all).subspan(1)) others.push_back(each.node);
  const std::string first = name_of(layout, all.front().node) + " " + all.front().reason;
  const std::string rest = others.empty() ? "" : "; the rest: " + names_of(layout, others);
  return fmt::format("{} {}: {}{}", count_of(all.size(), noun), fate, first, rest);
}

std::vector<std::string> notes_on(const Layout& layout, const SiteWishes& wishes,
                                  const SiteChoice& choice) {
  std::vector<std::string> notes;
  const auto list = [&](const std::vector<NodeId>& nodes, const char* noun, const char* fate) {
    if (nodes.empty()) return;
    notes.push_back(
        fmt::format("{} {}: {}", count_of(nodes.size(), noun), fate, names_of(layout, nodes)));
  };
  list(choice.outside, "node", "outside the main strongly connected component, and so not used");
  if (!choice.dropped_stations.empty()) {
    notes.push_back(left_out_note(layout, choice.dropped_stations, "station", "dropped"));
  }
  if (!choice.unused_marks.empty()) {
    notes.push_back(left_out_note(layout, choice.unused_marks, "marked place", "left out"));
  }
  if (!choice.problems.empty()) return notes;
  list(choice.cut_off, "node", "cut off by the anchors, and so not among the stations");
  if (tops_up(wishes)) {
    std::vector<NodeId> added = choice.site.anchors;
    std::erase_if(added, [&](NodeId node) {
      return layout[node].anchor || std::ranges::count(wishes.added_anchors, node) > 0;
    });
    list(added, "anchor", "chosen automatically");
  }
  return notes;
}

Problem no_room_for_fleet(const std::vector<NodeId>& anchors, const SiteWishes& wishes) {
  Problem problem = too_few_anchors(anchors, wishes.vehicles);
  if (tops_up(wishes)) {
    problem.message += fmt::format(
        "; no room for more was found at a buffer of {} m, so lower fleet.count or fleet.buffer, "
        "or add parking places",
        wishes.buffer);
  } else {
    problem.message += "; lower fleet.count, add anchors, or set layout.anchors to auto";
  }
  return problem;
}

SiteChoice choose_on(const Layout& layout, const SiteWishes& wishes) {
  const Ground ground(layout, wishes);
  Selection selection = select_anchors(ground, wishes);
  const Assessment& assessment = selection.assessment;

  SiteChoice choice;
  choice.site.anchors = in_order_of_taking(layout, wishes, assessment.anchors());
  choice.site.stations = assessment.kept();
  choice.problems = assessment.problems();
  if (choice.site.anchors.size() < wishes.vehicles) {
    choice.problems.push_back(no_room_for_fleet(choice.site.anchors, wishes));
  }
  choice.unused_marks = std::move(selection.unused_marks);
  choice.dropped_stations = std::move(selection.outside_stations);
  if (selection.open) {
    if (assessment.viable()) choice.cut_off = assessment.lost();
  } else if (assessment.viable()) {
    for (LeftOut& loss : assessment.explain_losses()) {
      choice.dropped_stations.push_back(std::move(loss));
    }
  } else {
    // The anchors are at fault, not the stations.
    for (const NodeId station : assessment.lost()) choice.site.stations.push_back(station);
  }
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    if (!ground.in_main(id_at<NodeId>(i))) choice.outside.push_back(id_at<NodeId>(i));
  }
  choice.notes = notes_on(layout, wishes, choice);
  return choice;
}

}  // namespace
}  // namespace siting

SiteChoice choose_site(Layout layout, const SiteWishes& wishes) {
  if (layout.nodes.empty()) return {.problems = {{"the layout has no nodes", {}}}};
  SiteChoice choice = siting::choose_on(layout, wishes);
  choice.site.layout = std::move(layout);
  return choice;
}

}  // namespace anchorsim
