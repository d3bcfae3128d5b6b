// Positions in lists, each of its own type so that mixing them does not compile.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace anchorsim {

enum class NodeId : std::uint32_t {};     ///< In Layout::nodes.
enum class ArcId : std::uint32_t {};      ///< In Layout::arcs.
enum class LevelId : std::uint32_t {};    ///< In Layout::levels.
enum class VehicleId : std::uint32_t {};  ///< From 0: the vehicle called "v1".
enum class DemandId : std::uint32_t {};   ///< From 0, in order of release.
enum class ClassId : std::uint32_t {};    ///< In Fleet::classes, or 0 for a fleet with none.
enum class GroupId : std::uint32_t {};    ///< In Layout::groups.
enum class MachineId : std::uint32_t {};  ///< In Plant::machines.
enum class JobId : std::uint32_t {};      ///< From 0, in order of release.

template <class Id>
concept Identifier = std::is_enum_v<Id>;

template <Identifier Id>
constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

template <Identifier Id>
constexpr Id id_at(std::size_t index) {
  return static_cast<Id>(index);
}

}  // namespace anchorsim
