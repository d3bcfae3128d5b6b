// The one header that a C++ plugin needs:
//
//   ANCHORSIM_PLUGIN(registry) { registry.add<MyRule>({"my-rule", "What it does"}); }
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/registry.hpp"
#include "anchorsim/plugins/header_digest.hpp"

namespace anchorsim {

/// How a plugin was built. C++ values pass between it and the program, so the two must agree.
struct PluginStamp {
  /// Changes with any edit of an installed header. It must stay the first member, so that every
  /// release can compare it.
  std::array<char, sizeof ANCHORSIM_HEADER_DIGEST> header_digest{ANCHORSIM_HEADER_DIGEST};
  /// These differ between standard libraries, and between one library's modes.
  std::uint32_t string_size = sizeof(std::string);
  std::uint32_t vector_size = sizeof(std::vector<int>);
  /// Catches compiler options that change the layout of types.
  std::uint32_t types_size = sizeof(Site) + sizeof(Node) + sizeof(Arc) + sizeof(Fleet) +
                             sizeof(Zone) + sizeof(Assignment) + sizeof(Demand) +
                             sizeof(VehicleState) + sizeof(Decision) + sizeof(Parameter) +
                             sizeof(RuleInfo) + sizeof(Registry);

  friend bool operator==(const PluginStamp&, const PluginStamp&) = default;
};

}  // namespace anchorsim

/// Opens the function that adds a plugin's rules. A library has one.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a parameter's name
#define ANCHORSIM_PLUGIN(registry)                                        \
  extern "C" [[gnu::visibility("default")]] const anchorsim::PluginStamp* \
  anchorsim_plugin_stamp() {                                              \
    static constexpr anchorsim::PluginStamp stamp;                        \
    return &stamp;                                                        \
  }                                                                       \
  extern "C" [[gnu::visibility("default")]] void anchorsim_plugin_add(anchorsim::Registry& registry)
// NOLINTEND(bugprone-macro-parentheses)
