#include "anchorsim/framework/layouts/opentcs_document.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::opentcs {
namespace {

std::optional<Arc::Point> point_at(std::optional<double> x, std::optional<double> y) {
  return x && y ? std::optional(Arc::Point{*x, *y}) : std::nullopt;
}

}  // namespace

Document::Document(std::string_view text, const LayoutBuilder& builder) : builder_(builder) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n') line_ends_.push_back(static_cast<std::int32_t>(i));
  }
  const pugi::xml_parse_result parsed =
      xml_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    builder_.fail(line_at(parsed.offset),
                  fmt::format("not valid XML: {}", lower_case(parsed.description())));
  }
  if (std::string_view(model().name()) != "model") {
    fail(model(), fmt::format("is XML, but not an openTCS plant model: its root is {}",
                              in_quotes(model().name())));
  }
  for (const Element item : model().child("visualLayout").children("modelLayoutElement")) {
    for (const Element property : item.children("property")) {
      drawing_[{item.attribute("visualizedObjectName").value(), name_of(property)}] = property;
    }
  }
}

std::size_t Document::line_at(std::ptrdiff_t offset) const {
  const auto end = std::lower_bound(line_ends_.begin(), line_ends_.end(), offset);
  return static_cast<std::size_t>(end - line_ends_.begin()) + 1;
}

void Document::fail(Element element, std::string_view message) const {
  builder_.fail(line_of(element), message);
}

std::string Document::text_of(Element element, const char* key) const {
  std::string text = element.attribute(key).value();
  // pugixml writes out a reference such as &#xD800; although it stands for no character.
  const bool is_suspect =
      std::any_of(text.begin(), text.end(), [](unsigned char c) { return c >= 0xED; });
  if (is_suspect) text = decode_text(text, "a name");
  if (is_garbled(text)) fail(element, why_garbled(text));
  return text;
}

std::optional<double> Document::metres(Element element,
                                       std::initializer_list<const char*> keys) const {
  for (const char* key : keys) {
    if (!element.attribute(key)) continue;
    const std::string_view text = element.attribute(key).value();
    if (const std::optional<double> value = parse_number(trimmed(text))) return *value / 1000;
    fail(element, fmt::format("\"{}\" must be a finite number, not {}", key, in_quotes(text)));
  }
  return std::nullopt;
}

std::optional<Arc::Point> Document::position_of(Element point) const {
  return point_at(metres(point, {"positionX", "xPosition"}),
                  metres(point, {"positionY", "yPosition"}));
}

std::optional<Arc::Point> Document::drawn_position_of(Element point) const {
  if (point.child("pointLayout")) return position_of(point.child("pointLayout"));
  return point_at(metres(drawn(point, "POSITION_X"), {"value"}),
                  metres(drawn(point, "POSITION_Y"), {"value"}));
}

Element Document::drawn(Element element, const char* property) const {
  const auto found = drawing_.find({name_of(element), property});
  return found == drawing_.end() ? Element() : found->second;
}

}  // namespace anchorsim::opentcs
