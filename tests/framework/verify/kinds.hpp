// Short ways to state tracks, and what is expected of a verdict.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/verify/tracks.hpp"

namespace anchorsim::test {

/// The kinds of the violations, in order, as "speed lane".
inline std::string kinds_of(const Verdict& verdict) {
  std::string kinds;
  for (const Violation& violation : verdict.violations) {
    kinds.append(kinds.empty() ? "" : " ").append(name_of(violation.kind));
  }
  return kinds;
}

/// The vehicles are "v1", "v2", ...
inline Verdict check_tracks(std::vector<Track> tracks, const TrackRules& rules,
                            const VerifyOptions& options = {}) {
  Tracks all{{}, {"L0", "L1", "L2"}, std::move(tracks)};
  follow_curves(all, rules);
  return verify_tracks(all, rules, options);
}

inline constexpr LevelId level_1{1};
inline constexpr LevelId level_2{2};

}  // namespace anchorsim::test
