// The smallest fleet that meets a study's targets, or what stands in the way.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "anchorsim/framework/study/ladders.hpp"
#include "anchorsim/framework/study/study.hpp"

namespace anchorsim {

/// Goes with the answers that are lower bounds.
inline constexpr std::string_view lower_bound_note =
    "Ideal vehicles start, stop and turn at once, so a real fleet may need to be larger. Set "
    "fleet.acceleration, fleet.deceleration and fleet.turn_speed to those of your vehicles.";

/// Why no fleet meets the targets.
enum class Limit {
  none,
  noise,      ///< A fleet meets them on average, but its interval does not.
  anchors,    ///< More vehicles still help, and the site has no anchors for them.
  range,      ///< More vehicles still help, and no more were tried.
  traffic,    ///< More vehicles get in each other's way.
  trips,      ///< Vehicles are to spare: the driving and handling take too long as they are.
  failures,   ///< No fleet has a result to judge.
  batteries,  ///< The fleet that comes nearest runs flat, or lives off its first charge.
  station,    ///< One station cannot serve what is asked of it.
  machine,    ///< One machine works flat out.
};

/// The enumerator's name.
std::string_view name_of(Limit limit);

/// The answer for one combination of the other varied values.
struct Sizing {
  std::size_t variant = 0;  ///< The answer's; without an answer, the one that came nearest.
  /// The smallest whose whole interval meets every target, with no failed run, no overload and
  /// no flat battery. It counts the vehicles of all classes.
  std::optional<std::size_t> fleet;
  std::optional<std::size_t> fleet_on_average;  ///< The smallest whose mean does.
  Limit limit = Limit::none;
  std::string message;       ///< The answer in a sentence or two.
  bool lower_bound = false;  ///< It names a fleet, and that has no limits on its motion.
  std::string place;         ///< The station or the machine, if that is the limit.
  std::vector<std::pair<std::string, std::size_t>> classes;  ///< The mix of `fleet`, by name.
};

/// Empty if the study has no target.
std::vector<Sizing> size_fleets(const Study& study);

/// Whether this variant would do as the answer.
bool meets_targets(const StudyPlan& plan, const VariantSummary& summary);

/// Whether the last of these growing fleets all had to make way, and gained nothing by their size.
/// A large floor has slots for thousands, and a search need not try them all.
bool crowded_in_vain(const StudyPlan& plan, std::span<const VariantSummary> tried);

/// How one variant stands against the study's targets.
enum class Standing {
  unjudged,    ///< There is no target, or some of its runs failed or are still to come.
  meets,       ///< Its whole interval meets every target.
  on_average,  ///< Its means do, but an interval does not.
  misses,
  ran_flat,  ///< A battery was empty in some run. That is told with or without a target.
  drains,    ///< It would meet them, but only for as long as its first charge lasts.
  rejects,   ///< See VariantSummary::rejects_more.
};

Standing standing_of(const StudyPlan& plan, const VariantSummary& summary);

/// In words, such as "misses the target". Empty for `unjudged`.
std::string_view name_of(Standing standing);

}  // namespace anchorsim
