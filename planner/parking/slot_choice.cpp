#include "anchorsim/planner/parking/slot_choice.hpp"

#include <algorithm>
#include <limits>

#include "anchorsim/planner/parking/candidates.hpp"
#include "anchorsim/planner/parking/slot_set.hpp"

namespace anchorsim::siting {
namespace {

/// For each stage of a search: about a tenth of a second's work.
constexpr std::size_t effort_for_slots = 3'000'000;
/// Rearranging stops after this many tries in a row that gain nothing, or two for each node.
constexpr std::size_t most_fruitless_tries = 120;

std::vector<bool> flags_for(const Ground& ground, std::span<const NodeId> nodes) {
  std::vector<bool> flags(ground.layout().nodes.size());
  for (const NodeId node : nodes) flags[index_of(node)] = true;
  return flags;
}

/// A first batch with which a layout of any size is gone through in a few tests.
std::size_t first_batch(std::size_t places) { return 1 + places / 256; }

class SlotSearch {
 public:
  SlotSearch(const Ground& ground, const SiteWishes& wishes, const Selection& anchored)
      : ground_(ground),
        wishes_(wishes),
        anchored_(anchored),
        task_{ground, anchored.wanted.nodes, wishes.vehicles + 1, effort_for_slots},
        best_(task_, {}) {
    if (anchored.wanted.open) task_.stations = {};
    for (const NodeId node : anchored.named) {
      if (!ground.barred(node)) fixed_.push_back(node);
    }
    for (const NodeId node : ground.main()) {
      if (ground.layout()[node].anchor) marks_.push_back(node);
    }
  }

  SlotChoice run(Care care) {
    best_ = SlotSet(task_, fixed_);
    if (best_.slots().size() < anchored_.named.size()) return {};
    // Two places hold one vehicle, which makes way for nobody: they were meant as anchors.
    if (anchored_.only_named) return fixed_.size() > 2 ? result() : SlotChoice();
    add_to_anchors();
    if (!done()) pack();
    if (!done() && care == Care::thorough) rearrange();
    return result();
  }

 private:
  bool done() const { return best_.worth() >= task_.enough; }

  std::vector<NodeId> permitted(std::vector<NodeId> places) const {
    if (!tops_up(wishes_))
      std::erase_if(places, [&](NodeId n) { return !ground_.layout()[n].anchor; });
    std::erase_if(places, [&](NodeId node) { return !ground_.in_main(node); });
    return places;
  }

  /// Keeps the places that block nobody, and adds as few others as will do.
  void add_to_anchors() {
    best_.grow(ground_.chargers(), ground_.chargers().size());
    best_.grow(permitted(wishes_.starts), wishes_.starts.size());
    const Assessment& anchors = anchored_.assessment;
    if (anchors.viable()) best_.grow(anchors.anchors(), anchors.anchors().size());
    best_.grow(marks_, first_batch(marks_.size()));
    if (best_.can_stop()) return;
    const std::vector<NodeId>& stations = anchored_.wanted.nodes;
    const auto places =
        permitted(by_convenience(ground_, stations.empty() ? ground_.main() : stations));
    best_.grow(places, first_batch(places.size()));
  }

  void pack() {
    task_.effort_left = effort_for_slots;
    const std::vector<NodeId> places = permitted(by_fewest_lanes(ground_));
    SlotSet packed(task_, fixed_);
    packed.grow(ground_.chargers(), ground_.chargers().size());
    packed.grow(places, first_batch(places.size()));
    if (packed.worth() > best_.worth()) best_ = std::move(packed);
  }

  /// Clears a few slots that are near each other, fills up in a random order, and goes on from the
  /// result if it is no worse.
  void rearrange() {
    task_.effort_left = effort_for_slots;
    Random random(1, "slots");
    const Layout& layout = ground_.layout();
    const std::size_t patience = std::min(most_fruitless_tries, 2 * ground_.main().size());
    SlotSet current = best_;
    for (std::size_t tries = 0; tries < patience && !best_.can_stop(); ++tries) {
      std::vector<NodeId> kept = current.slots();
      const auto movable = kept.begin() + std::ssize(fixed_);
      const Node& centre = layout[ground_.main()[random.below(ground_.main().size())]];
      std::stable_sort(movable, kept.end(), [&](NodeId a, NodeId b) {
        return straight_line(layout[a], centre) > straight_line(layout[b], centre);
      });
      kept.resize(kept.size() - std::min(kept.size() - fixed_.size(), 1 + random.below(5)));
      SlotSet changed(task_, kept);
      changed.grow(ground_.chargers());
      changed.grow(permitted(by_chance(ground_, random)));
      if (changed.worth() < current.worth()) continue;
      current = std::move(changed);
      if (current.worth() <= best_.worth()) continue;
      best_ = current;
      tries = 0;
    }
  }

  SlotChoice result() {
    SlotChoice choice;
    if (!done() && tops_up(wishes_)) {
      std::vector<NodeId> busiest_first = by_fewest_lanes(ground_);
      std::ranges::reverse(busiest_first);
      choice.bottleneck = best_.obstacle(busiest_first);
    }
    if (best_.worth() < 2) return choice;
    choice.slots = best_.slots();
    // A lone anchor need not leave room to pass.
    const Assessment& anchors = anchored_.assessment;
    if (anchors.viable() && anchors.anchors().size() > 1 && !anchored_.only_named) {
      const std::vector<bool> is_anchor = flags_for(ground_, anchors.anchors());
      const auto others =
          std::stable_partition(choice.slots.begin(), choice.slots.end(),
                                [&](NodeId node) { return is_anchor[index_of(node)]; });
      choice.anchors.assign(choice.slots.begin(), others);
    }
    if (choice.anchors.size() == choice.slots.size()) choice.anchors.clear();
    choice.stations = anchored_.wanted.open ? served_nodes(choice.anchors) : anchored_.wanted.nodes;
    return choice;
  }

  /// As on any site, they keep clear of the anchors, unless that leaves fewer than two.
  std::vector<NodeId> served_nodes(const std::vector<NodeId>& anchors) const {
    MoveGraph graph = best_.graph();
    std::vector<NodeId> served = ground_.main();
    std::erase_if(served, [&](NodeId node) { return !graph.passage(node).exists(); });
    std::vector<bool> shaded(ground_.layout().nodes.size());
    for (const NodeId anchor : anchors) {
      for (const NodeId node : ground_.shadow(anchor).nodes) shaded[index_of(node)] = true;
    }
    std::vector<NodeId> clear = served;
    std::erase_if(clear, [&](NodeId node) { return shaded[index_of(node)]; });
    return clear.size() >= 2 ? clear : served;
  }

  const Ground& ground_;
  const SiteWishes& wishes_;
  const Selection& anchored_;
  SlotTask task_;
  std::vector<NodeId> fixed_;
  std::vector<NodeId> marks_;
  SlotSet best_;
};

}  // namespace

SlotChoice choose_slots(const Ground& ground, const SiteWishes& wishes, const Selection& anchored,
                        Care care) {
  return SlotSearch(ground, wishes, anchored).run(care);
}

std::vector<NodeId> with_more_slots(const Ground& ground, std::vector<NodeId> parking,
                                    std::vector<NodeId> places, std::span<const NodeId> stations,
                                    std::size_t vehicles) {
  if (vehicles == 1) {  // It is in nobody's way.
    const std::vector<bool> taken = flags_for(ground, parking);
    std::ranges::copy_if(places, std::back_inserter(parking), [&](NodeId node) {
      return !taken[index_of(node)] && !ground.barred(node);
    });
    return parking;
  }
  std::stable_partition(places.begin(), places.end(),
                        [&](NodeId node) { return ground.lanes().dead_end(node); });
  SlotTask task{ground, stations, std::numeric_limits<std::size_t>::max(), 3 * effort_for_slots};
  SlotSet set(task, parking);
  set.grow(places, first_batch(places.size()));
  return set.worth() > parking.size() ? set.slots() : parking;
}

}  // namespace anchorsim::siting
