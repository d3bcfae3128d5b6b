// The XML of an openTCS plant model, with the lines of its elements for error messages.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "anchorsim/framework/layouts/builder.hpp"

namespace anchorsim::opentcs {

using Element = pugi::xml_node;

class Document {
 public:
  /// Throws InputError for what is not a plant model.
  Document(std::string_view text, const LayoutBuilder& builder);

  Element model() const { return xml_.document_element(); }
  std::size_t line_of(Element element) const { return line_at(element.offset_debug()); }
  [[noreturn]] void fail(Element element, std::string_view message) const;

  /// An attribute that is valid text; empty if it is not there.
  std::string text_of(Element element, const char* key) const;
  std::string name_of(Element element) const { return text_of(element, "name"); }
  /// The first of these attributes that is there, from millimetres to metres.
  std::optional<double> metres(Element element, std::initializer_list<const char*> keys) const;

  /// Where the model puts a point, and where the editor draws it. Nothing unless both x and y are
  /// given.
  std::optional<Arc::Point> position_of(Element point) const;
  std::optional<Arc::Point> drawn_position_of(Element point) const;
  /// Up to version 0.0.3, how things are drawn is kept apart from them, in properties.
  Element drawn(Element element, const char* property) const;

 private:
  std::size_t line_at(std::ptrdiff_t offset) const;

  const LayoutBuilder& builder_;
  std::vector<std::int32_t> line_ends_;
  pugi::xml_document xml_;
  std::map<std::pair<std::string, std::string>, Element> drawing_;
};

}  // namespace anchorsim::opentcs
