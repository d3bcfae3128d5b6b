#include "anchorsim/framework/scenario/fleet_starts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

bool has_arc_between(const Layout& layout, NodeId from, NodeId to) {
  return std::any_of(layout.arcs.begin(), layout.arcs.end(),
                     [&](const Arc& arc) { return arc.from == from && arc.to == to; });
}

Start start_on(NodeId node) { return {node, node, 0}; }

Start read_start(const Yaml& item, const Layout& layout, const NodeNames& names) {
  if (!item.is_map()) return start_on(names.at(item));
  item.allow_only({"from", "to", "at"});
  Start start{names.at(item["from"]), names.at(item["to"]), item["at"].number(0, 1)};
  // The place is the same seen from either end, and a one-way lane is left by its own direction.
  if (!has_arc_between(layout, start.from, start.to)) start = {start.to, start.from, 1 - start.at};
  if (!has_arc_between(layout, start.from, start.to)) {
    item.fail(fmt::format("no lane joins {} and {}", in_quotes(item["from"].text()),
                          in_quotes(item["to"].text())));
  }
  if (start.at == 0 || start.from == start.to) return start_on(start.from);
  return start.at == 1 ? start_on(start.to) : start;
}

Placement placement_of(const Yaml& start) {
  if (start.is_list()) return Placement::given;
  return start && start.one_of({"anchors", "random"}, "a list") == 1 ? Placement::random
                                                                     : Placement::anchors;
}

const char* in_words(Placement placement) {
  return placement == Placement::given    ? "at listed places"
         : placement == Placement::random ? "at random"
                                          : "on anchors";
}

/// The places of one list, of which `wanted` will be used. `owner` is the map that holds it.
std::vector<Start> read_start_list(const Yaml& owner, std::size_t wanted, const Layout& layout,
                                   const NodeNames& names, std::vector<std::string>& warnings) {
  const Yaml list = owner["start"];
  const std::size_t listed = list.items().size();
  if ((listed == 0 && wanted > 0) || listed > Fleet::max_count) {
    list.fail(
        fmt::format(R"("start" must list from 1 to {} places, not {})", Fleet::max_count, listed));
  }
  if (wanted > listed && owner["count"] && owner["classes"].items().empty()) {
    owner["count"].fail(fmt::format(
        R"("count" is {}, but "start" lists only {}; list more, or set fleet.start to anchors)",
        wanted, listed));
  }
  if (wanted > listed) {
    list.fail(fmt::format(
        R"(the classes need {} starts, but "start" lists only {}; list more, or set it to anchors)",
        wanted, listed));
  }
  std::vector<Start> starts;
  for (const Yaml& item : list.items()) starts.push_back(read_start(item, layout, names));
  if (wanted < listed) {
    warnings.push_back(fmt::format(
        "{} takes only the first {} of the {} starts",
        owner["name"] ? "class " + in_quotes(owner["name"].text()) : "the fleet", wanted, listed));
  }
  return starts;
}

}  // namespace

Placement read_placement(const Yaml& section, const Fleet& fleet) {
  const Placement shared = placement_of(section["start"]);
  Placement agreed = shared;
  const Fleet* first = nullptr;
  for (std::size_t i = 0; i < fleet.classes.size(); ++i) {
    const Yaml item = section["classes"].items()[i];
    const Placement own = item["start"] ? placement_of(item["start"]) : shared;
    if (fleet.classes[i].count == 0) continue;
    if (first == nullptr) {
      first = &fleet.classes[i];
      agreed = own;
    } else if (own != agreed) {
      item.fail(fmt::format(
          R"(class {} starts {}, but class {} {}; give every class the same kind of "start")",
          in_quotes(fleet.classes[i].name), in_words(own), in_quotes(first->name),
          in_words(agreed)));
    }
  }
  return agreed;
}

void read_starts(const Yaml& section, const Layout& layout, const NodeNames& names, Fleet& fleet,
                 std::vector<std::string>& warnings) {
  if (fleet.placement != Placement::given) return;
  const auto keys_of = [&](std::size_t i) {
    return fleet.classes.empty() ? Yaml() : section["classes"].items()[i];
  };
  const std::span<const Fleet> classes = fleet.all_classes();
  std::size_t sharing = 0;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (!keys_of(i)["start"]) sharing += classes[i].count;
  }
  std::vector<Start> shared;
  if (sharing > 0) shared = read_start_list(section, sharing, layout, names, warnings);

  std::map<NodeId, VehicleId> standing;
  const auto add = [&](const Start& start, const Yaml& owner, std::size_t position) {
    const auto vehicle = id_at<VehicleId>(fleet.starts.size());
    fleet.starts.push_back(start);
    if (start.at != 0 || standing.emplace(start.from, vehicle).second) return;
    owner["start"].items()[position].fail(
        fmt::format("{} and {} both start on {}", name_of(standing[start.from]), name_of(vehicle),
                    in_quotes(layout[start.from].id)));
  };
  for (std::size_t i = 0, next = 0; i < classes.size(); ++i) {
    const std::size_t count = classes[i].count;
    const Yaml keys = keys_of(i);
    if (count > 0 && keys["start"]) {
      const std::vector<Start> own = read_start_list(keys, count, layout, names, warnings);
      for (std::size_t k = 0; k < count; ++k) add(own[k], keys, k);
    } else {
      for (std::size_t k = 0; k < count; ++k, ++next) add(shared[next], section, next);
    }
  }
}

std::string starts_text(const Fleet& fleet, const Layout& layout) {
  std::string text = "  start:";
  if (fleet.placement != Placement::given) {
    return text + (fleet.placement == Placement::random ? " random\n" : " anchors\n");
  }
  for (const Start& start : fleet.starts) {
    const std::string from = yaml_text(layout[start.from].id);
    text += start.at == 0 ? "\n    - " + from
                          : fmt::format("\n    - {{from: {}, to: {}, at: {}}}", from,
                                        yaml_text(layout[start.to].id), start.at);
  }
  return text + "\n";
}

}  // namespace anchorsim
