// Builds Yaml values from a parser's events, so that limits hold before memory is spent.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"

namespace anchorsim {

/// An `anchor` here is YAML's: the number of a value that aliases may repeat, or 0.
class YamlBuilder {
 public:
  YamlBuilder(const std::string& file, bool has_lines);

  /// Where the next events are.
  void at_line(std::size_t line);
  void null(std::size_t anchor = 0);
  void scalar(const std::string& text, std::size_t anchor = 0);
  void alias(std::size_t anchor);
  void open(bool is_map, std::size_t anchor = 0);
  void close();

  const Yaml& root() const { return root_; }
  bool expects_key() const {
    return !open_.empty() && open_.back().built.value.is_map() && !open_.back().key;
  }
  /// How many values are complete.
  std::size_t values() const { return values_; }
  [[noreturn]] void fail(std::string_view message) const { here_.fail(message); }

 private:
  /// A value with the size and depth that it has once its aliases are expanded.
  struct Built {
    Yaml value;
    std::size_t size = 0;
    std::size_t depth = 0;
  };
  struct Open {
    Built built;
    std::size_t anchor = 0;
    std::vector<Yaml> children;
    std::optional<Yaml> key;  ///< Read, and waiting for its value.

    /// Items take their list's key for messages only, so a long one need not be copied whole.
    std::string next_key() const { return key ? key->text_ : built.value.key_.substr(0, 64); }
  };

  void add(Built built, std::size_t anchor);
  void check_depth(std::size_t more) const;

  bool has_lines_;
  Yaml here_;  ///< A null at the parser's place.
  Yaml root_;
  std::vector<Open> open_;
  std::map<std::size_t, Built> anchors_;
  std::size_t values_ = 0;
  std::size_t aliased_ = 0;
};

}  // namespace anchorsim
