// Numbers the vehicles or the levels of a table in the order in which their names first come.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace anchorsim {

class NameNumbering {
 public:
  /// Names that look the same are one, and keep the first spelling.
  std::size_t index(std::string_view name);
  const std::vector<std::string>& names() const { return names_; }

  /// Two names that differ only in letter case or width, spacing or punctuation, as "AGV 1" and
  /// "agv-1". If they are one thing spelt two ways, a collision may go unseen.
  std::optional<std::pair<std::string, std::string>> look_alikes() const;

 private:
  std::unordered_map<std::string, std::size_t> indices_;
  std::vector<std::string> names_;
  std::size_t last_ = 0;
};

}  // namespace anchorsim
