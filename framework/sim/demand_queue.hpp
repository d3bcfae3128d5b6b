// A simulation's demands, which wait here for their release and are then given their ids.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "anchorsim/models/demand.hpp"

namespace anchorsim::sim {

/// Stands for a demand from the moment that the simulation has it, and never changes. The
/// scenario's demands come first, by their positions in it, and then the others as they were added.
enum class DemandKey : std::uint32_t {};

/// Rules and logs number demands in order of release. Another demand may yet be added ahead of one
/// that is not released, so a demand gets its DemandId only at its release, and then keeps it.
class DemandQueue {
 public:
  /// `listed` is in order of release, and must outlive this.
  explicit DemandQueue(std::span<const Demand> listed);

  /// The demand will be released behind all those so far whose release is no later. Its release
  /// must not be before that of a demand that is already released.
  DemandKey add(Demand demand);
  /// Lets the demands that come after this one go, each after its delay. If it was cancelled they
  /// go at once, and are to be cancelled too. Returns them.
  std::vector<DemandKey> free_followers(DemandId leader, Time now, bool is_cancelled);
  bool is_released(DemandKey key) const { return ids_.at(index_of(key)).has_value(); }
  /// Gives the next ids to the demands whose release is at or before `now`.
  void release_until(Time now);
  /// Absent if all are released, or held.
  std::optional<Time> next_release() const;

  std::size_t size() const { return ids_.size(); }
  std::size_t released() const { return keys_.size(); }
  /// Throws std::out_of_range for an unknown key.
  const Demand& operator[](DemandKey key) const;
  const Demand& operator[](DemandId id) const { return (*this)[keys_.at(index_of(id))]; }
  /// Throws std::logic_error unless the demand is released.
  DemandId id_of(DemandKey key) const;

 private:
  std::optional<DemandKey> next_key() const;
  void skip_followers();

  std::span<const Demand> listed_;
  std::size_t listed_released_ = 0;
  std::deque<Demand> added_;
  std::multimap<Time, DemandKey> added_unreleased_;  ///< By release, and then as they were added.
  std::multimap<std::string_view, DemandKey> held_;  ///< By the id that they come after.
  std::map<DemandKey, Demand> freed_;                ///< Those same, with their true releases.
  std::vector<DemandKey> keys_;                      ///< By id.
  std::vector<std::optional<DemandId>> ids_;         ///< By key.
};

}  // namespace anchorsim::sim
