// Which way a LIF file says that vehicles face, and where they may turn.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/layouts/builder.hpp"

namespace anchorsim {

/// Each `entry` is what a node or an edge is like for one vehicle type.
class LifOrientation {
 public:
  explicit LifOrientation(LayoutBuilder& builder) : builder_(builder) {}

  /// To be shown every entry first. Some files give degrees, and a large angle gives that away.
  void survey(const Yaml& entry);

  /// By `theta`, if the vehicle types agree on it.
  std::optional<double> heading_at(const std::string& node,
                                   const std::map<std::string, Yaml>& entries);
  /// Gives the arc its facing, and notes the limits on turning at its ends.
  void orient(Arc& arc, const Yaml& entry, const std::string& edge);
  /// After the last edge: bars turning wherever each way through a node has an edge that forbids
  /// it.
  void bar_turns();

 private:
  /// How many edges end, and start, at a node.
  struct Ends {
    std::array<std::size_t, 2> all{};
    std::array<std::size_t, 2> barring{};
    bool limits_direction = false;
  };

  double degrees_of(const Yaml& angle);

  LayoutBuilder& builder_;
  bool in_degrees_ = false;
  std::map<NodeId, Ends> ends_;
};

}  // namespace anchorsim
