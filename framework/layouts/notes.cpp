#include "anchorsim/framework/layouts/notes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

LayoutNotes::Note& LayoutNotes::note_for(std::string_view remark) {
  const auto found = std::find_if(notes_.begin(), notes_.end(),
                                  [&](const Note& note) { return note.remark == remark; });
  if (found != notes_.end()) return *found;
  notes_.push_back({std::string(remark), {}});
  return notes_.back();
}

void LayoutNotes::add(std::string_view remark) { note_for(remark); }

void LayoutNotes::add(std::string_view remark, std::string_view item) {
  note_for(remark).items.emplace(item);
}

std::vector<std::string> LayoutNotes::lines() const {
  std::vector<std::string> lines;
  lines.reserve(notes_.size());
  for (const Note& note : notes_) {
    const std::string items = first_few({note.items.begin(), note.items.end()});
    lines.push_back(items.empty() ? note.remark : fmt::format("{}: {}", note.remark, items));
  }
  return lines;
}

}  // namespace anchorsim
