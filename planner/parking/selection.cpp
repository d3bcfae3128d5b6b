#include "anchorsim/planner/parking/selection.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/planner/parking/filling.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::siting {
namespace {

/// Bounds the search for named anchors that can stay at a station's cost, in arcs looked at.
constexpr std::size_t arcs_to_weigh_own_marks = 20'000'000;

std::vector<NodeId> nodes_marked(const Layout& layout, bool Node::*mark) {
  std::vector<NodeId> nodes;
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    if (layout.nodes[i].*mark) nodes.push_back(id_at<NodeId>(i));
  }
  return nodes;
}

/// The nodes that are in the main component, once each. The others go to `outside`.
std::vector<NodeId> those_in_main(const Ground& ground, const std::vector<NodeId>& nodes,
                                  std::vector<LeftOut>* outside = nullptr) {
  std::vector<bool> seen(ground.layout().nodes.size());
  std::vector<NodeId> inside;
  for (const NodeId node : nodes) {
    if (seen[index_of(node)]) continue;
    seen[index_of(node)] = true;
    if (ground.in_main(node)) {
      inside.push_back(node);
    } else if (outside != nullptr) {
      outside->push_back(ground.outsider(node));
    }
  }
  return inside;
}

class Selector {
 public:
  Selector(const Ground& ground, const SiteWishes& wishes) : ground_(ground), wishes_(wishes) {
    const std::vector<NodeId> stations =
        wishes.stations ? *wishes.stations : nodes_marked(ground.layout(), &Node::station);
    wanted_.nodes = those_in_main(ground, stations, &outside_stations_);
    if (!wishes.stations && wanted_.nodes.size() < 2) wanted_ = {ground.main(), true};
  }

  Selection select() {
    Assessment assessment = with_chargers(choose());
    return {std::move(assessment),    std::move(outside_stations_),
            std::move(unused_marks_), std::move(wanted_),
            std::move(named_),        only_named_};
  }

 private:
  Assessment assess(std::vector<NodeId> anchors) const {
    return {ground_, wanted_, std::move(anchors)};
  }

  std::vector<NodeId> allowed(std::vector<NodeId> nodes) const {
    std::erase_if(nodes, [&](NodeId node) { return ground_.barred(node); });
    return nodes;
  }

  /// A no_wait node that is named stays, and is then a problem.
  std::vector<NodeId> with_added(std::vector<NodeId> anchors) const {
    for (const NodeId node : wishes_.added_anchors) {
      if (std::ranges::find(anchors, node) == anchors.end()) anchors.push_back(node);
    }
    std::erase_if(anchors, [&](NodeId node) { return ground_.removed(node); });
    return anchors;
  }

  std::vector<NodeId> allowed_marks() {
    const std::vector<NodeId> marks = nodes_marked(ground_.layout(), &Node::anchor);
    for (const NodeId mark : marks) {
      if (ground_.layout()[mark].no_wait && !ground_.removed(mark)) {
        unused_marks_.push_back({mark, std::string(no_parking_clause), {}});
      }
    }
    return allowed(marks);
  }

  Assessment choose() {
    const bool listed = wishes_.anchors == AnchorSource::listed;
    const std::vector<NodeId> marks = listed ? wishes_.listed_anchors : allowed_marks();
    only_named_ = listed || (wishes_.anchors == AnchorSource::marked && wishes_.own_marks);
    named_ = with_added(only_named_ ? marks : std::vector<NodeId>());
    if (only_named_) return assess(named_);
    FillTask task{.vehicles = wishes_.vehicles,
                  .marks = those_in_main(ground_, marks, &unused_marks_),
                  .starts = allowed(those_in_main(ground_, wishes_.starts)),
                  .stations = wanted_.open ? std::vector<NodeId>{} : wanted_.nodes,
                  .open = wanted_.open,
                  .top_up = tops_up(wishes_)};
    const std::vector<NodeId> offered = with_added(task.marks);
    if (offered.empty()) return adopt(fill(ground_, task));
    if (!named_.empty()) {
      Assessment named = assess(named_);
      if (!named.viable()) return named;
      fix(task, named);
    }
    return choose_from(assess(offered), task);
  }

  /// `all` is of all the marked and added places together.
  Assessment choose_from(Assessment all, FillTask& task) {
    const bool marks_win = wishes_.anchors == AnchorSource::standard && wishes_.own_marks;
    const bool all_serve = marks_win ? tolerable(all) : all.keeps_all();
    if (all_serve && all.anchors().size() >= wishes_.vehicles) return all;
    if (marks_win) fix(task, all_serve ? all : most_marks(task));
    Filling filling = fill(ground_, task);
    // The exact condition allows a little more than filling does.
    if (all_serve && filling.anchors.size() <= all.anchors().size()) return all;
    return adopt(std::move(filling));
  }

  /// Adds the chargers that cost no station, even to a list.
  Assessment with_chargers(Assessment chosen) {
    std::size_t trials = 1 + arcs_to_weigh_own_marks / (1 + ground_.layout().arcs.size());
    for (const NodeId charger : ground_.chargers()) {
      std::vector<NodeId> anchors = chosen.anchors();
      if (std::ranges::count(anchors, charger) > 0) continue;
      if (trials-- == 0) break;
      anchors.push_back(charger);
      Assessment more = assess(std::move(anchors));
      if (!more.viable() || more.lost().size() > chosen.lost().size()) continue;
      chosen = std::move(more);
      std::erase_if(unused_marks_, [&](const LeftOut& mark) { return mark.node == charger; });
    }
    return chosen;
  }

  Assessment adopt(Filling filling) {
    for (LeftOut& mark : filling.unused_marks) unused_marks_.push_back(std::move(mark));
    return assess(std::move(filling.anchors));
  }

  /// Whether marks that win over stations serve. With no stations given, they may not give up most
  /// of the layout.
  bool tolerable(const Assessment& marks) const {
    return marks.viable() && (!wanted_.open || marks.kept().size() >= marks.lost().size());
  }

  /// The marks that cost no station, and then those that cost some but leave the others working.
  Assessment most_marks(FillTask task) const {
    task.top_up = false;
    task.vehicles = 1;
    const Filling harmless = fill(ground_, task);
    Assessment most = assess(harmless.anchors);
    std::size_t trials = 1 + arcs_to_weigh_own_marks / (1 + ground_.layout().arcs.size());
    for (const LeftOut& mark : harmless.unused_marks) {
      if (trials-- == 0) break;
      std::vector<NodeId> anchors = most.anchors();
      anchors.push_back(mark.node);
      if (Assessment more = assess(std::move(anchors)); tolerable(more)) most = std::move(more);
    }
    return most;
  }

  /// Makes the task keep these anchors, and only such stations as they leave.
  void fix(FillTask& task, const Assessment& named) const {
    task.fixed = named.anchors();
    std::ranges::sort(task.fixed);
    std::erase_if(task.marks, [&](NodeId n) { return std::ranges::binary_search(task.fixed, n); });
    task.stations = named.kept_together();
    if (!wanted_.open || task.stations.empty()) return;
    // One node is enough to say which side of a cut stays open. A busy one would be no anchor.
    task.stations = {*std::ranges::max_element(
        task.stations, {}, [&](NodeId node) { return ground_.lanes().degree(node); })};
  }

  const Ground& ground_;
  const SiteWishes& wishes_;
  WantedStations wanted_;
  std::vector<LeftOut> outside_stations_;
  std::vector<LeftOut> unused_marks_;
  std::vector<NodeId> named_;
  bool only_named_ = false;
};

}  // namespace

bool tops_up(const SiteWishes& wishes) {
  return wishes.anchors == AnchorSource::standard || wishes.anchors == AnchorSource::automatic;
}

Selection select_anchors(const Ground& ground, const SiteWishes& wishes) {
  return Selector(ground, wishes).select();
}

}  // namespace anchorsim::siting
