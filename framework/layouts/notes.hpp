// Gathers what a reader drops or approximates, so that each kind is told once and briefly.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace anchorsim {

class LayoutNotes {
 public:
  void add(std::string_view remark);
  /// A remark that holds for `item`, and perhaps for others.
  void add(std::string_view remark, std::string_view item);

  /// Each as `remark: "a", "b", "c" and 36 more`, in the order in which they were first made.
  std::vector<std::string> lines() const;

 private:
  struct Note {
    std::string remark;
    std::set<std::string, std::less<>> items;
  };

  Note& note_for(std::string_view remark);

  std::vector<Note> notes_;
};

}  // namespace anchorsim
