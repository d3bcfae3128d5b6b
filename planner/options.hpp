// How the planner works: the `planner` keys of a scenario.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>

#include "anchorsim/models/time.hpp"

namespace anchorsim {

/// A rule by name, with those parameters that differ from its defaults, as the user wrote them.
struct RuleChoice {
  std::string name;
  std::map<std::string, std::string> parameters;
};

enum class Preset { standard, thorough, paper };

enum class Update {
  reassign,      ///< Demands may be taken back until pickup, and late vehicles pathed again.
  conservative,  ///< Each assignment stays, and each path unless pinned work overtakes it.
};
enum class SearchGraph { full, chain, star };
enum class Heuristic { table, manhattan, zero };
enum class LinkKind { swept, resource, adjacency };
enum class Reserver { boundary, naive };
enum class Anchoriser { naive, greedy };
/// What a vehicle with no work does: drive to its anchor, or stay until it is in the way.
enum class Idle { park, stay };
/// What vehicles keep to: the timetable's times, or its order, which is safe however late they are.
enum class Execution { timed, guarded };

struct PlannerOptions {
  /// The options of a preset. `Preset::standard`, "default" in a scenario, gives those below.
  static PlannerOptions of(Preset preset);

  RuleChoice assignment{"matching", {}};
  RuleChoice anchor{"nearest", {}};
  RuleChoice ordering{"priority", {}};
  Update update = Update::reassign;
  SearchGraph search = SearchGraph::full;
  /// Guides the time-pathing of a full search, and the finding of a chain or star.
  Heuristic heuristic = Heuristic::table;
  LinkKind links = LinkKind::swept;
  std::size_t hops = 1;       ///< The reach of adjacency links, 1 to 1000.
  std::size_t subdivide = 1;  ///< Pieces for each lane, 1 to 1000.
  double max_piece = 0;       ///< If above 0, lanes are cut to at most this many metres too.
  Reserver reserver = Reserver::boundary;
  Anchoriser anchoriser = Anchoriser::naive;
  /// From 1 to 10. Above 1 the search trusts its heuristic more: faster, and a little less exact.
  double weight = 1.1;
  /// Reach each stop as early as possible in turn, not the final anchor as early as possible.
  bool stop_by_stop = true;
  /// From 0 to 100: how hard to try for better paths for late vehicles, under Update::reassign.
  std::size_t effort = 1;
  Idle idle = Idle::park;
  /// If absent, a scenario is guarded where a vehicle can be late, and all else is timed.
  std::optional<Execution> execution;
  RuleChoice charging{"opportunity", {}};
  /// Under guarded execution: the longest time from a vehicle's report to the arrival of the
  /// commands that answer it, from 0 to 60 s. Vehicles are cleared that much further ahead.
  Time latency;
};

}  // namespace anchorsim
