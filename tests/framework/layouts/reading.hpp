// Shorthand for the tests of the layout readers.
#pragma once

#include <string>

#include "anchorsim/framework/layouts/layout_file.hpp"
#include "anchorsim/models/error.hpp"
#include "listing.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {

inline std::string layout_fixture(const std::string& name) {
  return contents_of(source_path("tests/fixtures/layouts") / name);
}

inline ImportedLayout read_map(const std::string& text, const LayoutOptions& options = {}) {
  return read_layout_text(text, "site", options);
}

/// The message of the InputError that reading `text` gives.
inline std::string refusal_of(const std::string& text, const LayoutOptions& options = {}) {
  try {
    read_map(text, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

/// `text` with each `before` as `after`.
inline std::string edited(std::string text, const std::string& before, const std::string& after) {
  REQUIRE_THAT(text, ContainsSubstring(before));
  for (std::size_t at = text.find(before); at != std::string::npos;
       at = text.find(before, at + after.size())) {
    text.replace(at, before.size(), after);
  }
  return text;
}

inline std::string notes_of(const ImportedLayout& source) {
  std::string text;
  for (const std::string& note : source.notes) text.append(note).append("\n");
  return text;
}

}  // namespace anchorsim::test
