// openTCS plant models, versions 0.0.2 to 7.0.0: XML in millimetres.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <pugixml.hpp>
#include <unordered_map>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

using Element = pugi::xml_node;

class PlantModelReader {
 public:
  PlantModelReader(std::string_view text, LayoutBuilder& builder) : builder_(builder) {
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (text[i] == '\n') line_ends_.push_back(static_cast<std::int32_t>(i));
    }
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      builder_.fail(line_at(parsed.offset),
                    fmt::format("not valid XML: {}", lower_case(parsed.description())));
    }
    model_ = document_.document_element();
    if (std::string_view(model_.name()) != "model") {
      fail(model_, fmt::format("is XML, but not an openTCS plant model: its root is {}",
                               in_quotes(model_.name())));
    }
  }

  ImportedLayout read() {
    read_drawing();
    read_points();
    for (const Element path : model_.children("path")) read_path(path);
    for (const Element type : model_.children("locationType")) {
      location_types_[name_of(type)] = use_of(type);
    }
    for (const Element location : model_.children("location")) read_location(location);
    for (const Element block : model_.children("block")) read_block(block);
    if (model_.child("vehicle")) builder_.note("the file's vehicles are not read; set the fleet");
    return builder_.finish("an openTCS plant model");
  }

 private:
  /// What a location's operations are for. With neither, a vehicle can still be sent there.
  struct Use {
    bool charges = false;
    bool works = false;
  };
  /// What a block takes in by naming a point, a path or a location.
  struct Member {
    std::vector<NodeId> nodes;
    std::vector<ArcId> arcs;
  };

  std::size_t line_at(std::ptrdiff_t offset) const {
    const auto end = std::lower_bound(line_ends_.begin(), line_ends_.end(), offset);
    return static_cast<std::size_t>(end - line_ends_.begin()) + 1;
  }
  std::size_t line_of(Element element) const { return line_at(element.offset_debug()); }
  [[noreturn]] void fail(Element element, std::string_view message) const {
    builder_.fail(line_of(element), message);
  }
  std::string name_of(Element element) const {
    std::string name = element.attribute("name").value();
    // pugixml writes out a reference such as &#xD800; although it stands for no character.
    const bool is_suspect =
        std::any_of(name.begin(), name.end(), [](unsigned char c) { return c >= 0xED; });
    if (is_suspect && decode_text(name, "a name") != name)
      fail(element, "a name is not valid text");
    return name;
  }
  static bool is_locked(Element element) { return element.attribute("locked").as_bool(); }

  /// The first of these attributes that is there, from millimetres to metres.
  std::optional<double> metres(Element element, std::initializer_list<const char*> keys) const {
    for (const char* key : keys) {
      if (!element.attribute(key)) continue;
      const std::string_view text = element.attribute(key).value();
      if (const std::optional<double> value = parse_number(trimmed(text))) return *value / 1000;
      fail(element, fmt::format("\"{}\" must be a finite number, not {}", key, in_quotes(text)));
    }
    return std::nullopt;
  }

  NodeId point_named(Element element, const char* key) const {
    return builder_.node_named(element.attribute(key).value(), fmt::format("\"{}\"", key),
                               line_of(element));
  }

  /// Up to version 0.0.3, how things are drawn is kept apart from them.
  void read_drawing() {
    for (const Element item : model_.child("visualLayout").children("modelLayoutElement")) {
      for (const Element property : item.children("property")) {
        drawing_[{item.attribute("visualizedObjectName").value(), name_of(property)}] = property;
      }
    }
  }

  Element drawn(Element element, const char* property) const {
    const auto found = drawing_.find({name_of(element), property});
    return found == drawing_.end() ? Element() : found->second;
  }

  /// Each is a point's x and y, as far as they are given.
  using Position = std::pair<std::optional<double>, std::optional<double>>;
  Position position_of(Element element) const {
    return {metres(element, {"positionX", "xPosition"}),
            metres(element, {"positionY", "yPosition"})};
  }
  Position drawn_position_of(Element point) const {
    if (point.child("pointLayout")) return position_of(point.child("pointLayout"));
    return {metres(drawn(point, "POSITION_X"), {"value"}),
            metres(drawn(point, "POSITION_Y"), {"value"})};
  }

  void read_points() {
    const auto points = model_.children("point");
    const bool is_only_drawn = std::all_of(points.begin(), points.end(), [&](Element point) {
      const Position position = position_of(point);
      return position.first.value_or(0) == 0 && position.second.value_or(0) == 0 &&
             drawn_position_of(point).first;
    });
    if (is_only_drawn) builder_.note("all points are at 0, 0, so their drawn positions are used");
    for (const Element point : points) {
      const std::string name = name_of(point);
      const std::string_view type = point.attribute("type").value();
      const auto [x, y] = is_only_drawn ? drawn_position_of(point) : position_of(point);
      if (!x || !y) fail(point, fmt::format("point {} has no position", in_quotes(name)));
      const Node node{.id = name, .x = *x, .y = *y, .anchor = type == "PARK_POSITION"};
      members_[name].nodes.push_back(builder_.add_node(node, line_of(point)));
      if (type == "REPORT_POSITION") builder_.note("vehicles may stop at report points", name);
      if (metres(point, {"positionZ", "zPosition"}).value_or(0) != 0) {
        builder_.note("heights are ignored, so all points are on one level", name);
      }
      if (point.find_child_by_attribute("property", "name", "tcs:parkingPositionPriority")) {
        builder_.note("parking priorities are ignored", name);
      }
    }
  }

  void read_path(Element path) {
    const std::string name = name_of(path);
    const NodeId source = point_named(path, "sourcePoint");
    const NodeId destination = point_named(path, "destinationPoint");
    std::vector<ArcId>& arcs = members_[name].arcs;
    if (is_locked(path)) return builder_.note("locked paths are left out", name);

    const double length = metres(path, {"length"}).value_or(0);
    const std::optional<double> forward = metres(path, {"maxVelocity"});
    const double reverse = std::abs(metres(path, {"maxReverseVelocity"}).value_or(0));
    const std::size_t line = line_of(path);
    if (forward != 0)
      arcs.push_back(builder_.add_arc({source, destination, length, forward}, line));
    if (reverse != 0)
      arcs.push_back(builder_.add_arc({destination, source, length, reverse}, line));
    if (arcs.empty()) return builder_.note("paths with no speed either way are left out", name);

    const std::string_view shape =
        path.child("pathLayout")
            .attribute("connectionType")
            .as_string(drawn(path, "CONN_TYPE").attribute("value").as_string("DIRECT"));
    if (shape != "DIRECT")
      builder_.note("curves are driven as straight lines of their length", name);
    if (path.child("peripheralOperation")) builder_.note("doors and the like take no time", name);
  }

  Use use_of(Element element) const {
    Use use;
    for (const Element operation : element.children("allowedOperation")) {
      const std::string name = lower_case(name_of(operation));
      if (name != "nop") (is_charging_word(name) ? use.charges : use.works) = true;
    }
    return use;
  }

  void read_location(Element location) {
    const std::string name = name_of(location);
    std::vector<NodeId>& nodes = members_[name].nodes;
    if (!location.child("link")) builder_.note("locations with no link are left out", name);
    for (const Element link : location.children("link")) {
      const NodeId node = point_named(link, "point");
      nodes.push_back(node);
      builder_.add_alias(name, node);
      if (is_locked(location)) {
        builder_.note("locked locations are marked neither as stations nor as parking", name);
        continue;
      }
      const Use use = link.child("allowedOperation")
                          ? use_of(link)
                          : location_types_[location.attribute("type").value()];
      builder_[node].anchor |= use.charges;
      builder_[node].station |= use.works || !use.charges;
    }
  }

  void read_block(Element block) {
    const std::string name = name_of(block);
    for (const Element member : block.children("member")) {
      const auto found = members_.find(name_of(member));
      if (found == members_.end()) {
        fail(member, fmt::format("block {} names {}, which is no point, path or location",
                                 in_quotes(name), in_quotes(name_of(member))));
      }
      for (const NodeId node : found->second.nodes) builder_.add_to_zone(name, node);
      for (const ArcId arc : found->second.arcs) builder_.add_to_zone(name, arc);
    }
    if (block.attribute("type").value() == std::string_view("SAME_DIRECTION_ONLY") &&
        builder_.has_zone(name)) {
      builder_.note("same-direction blocks hold one vehicle at a time", name);
    }
  }

  LayoutBuilder& builder_;
  std::vector<std::int32_t> line_ends_;
  pugi::xml_document document_;
  Element model_;
  std::map<std::pair<std::string, std::string>, Element> drawing_;
  std::unordered_map<std::string, Use> location_types_;
  std::unordered_map<std::string, Member> members_;
};

}  // namespace

bool is_charging_word(std::string_view word) {
  const std::string lower = lower_case(word);
  return lower.find("charg") != std::string::npos && lower.find("discharg") == std::string::npos;
}

ImportedLayout read_opentcs(std::string_view text, LayoutBuilder& builder) {
  return PlantModelReader(text, builder).read();
}

}  // namespace anchorsim
