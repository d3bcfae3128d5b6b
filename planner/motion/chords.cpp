#include "anchorsim/planner/motion/chords.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>

#include "anchorsim/models/angles.hpp"

namespace anchorsim {
namespace {

/// How far a chord may stray from the true motion, in metres. The rest of the centimetre that the
/// log promises is left for rounding to ticks.
constexpr double greatest_sag = 0.007;
/// Only absurd motion limits need more. The chords are then as safe, but less close.
constexpr double most_chords = 2000;

struct Mark {
  std::int64_t tick = 0;
  double distance = 0;
};
using Marks = boost::container::small_vector<Mark, 32>;

/// From the start of the piece to its end, which is reached after `time`.
Marks marks_on(const Piece& piece, const Profile& profile, Time time) {
  const double ticks_per_second = static_cast<double>(time.ticks()) / profile.seconds();
  Marks marks(1);
  double begin = 0;
  for (const Profile::Phase& phase : profile.phases()) {
    const double seconds = phase.seconds();
    const double sag = std::abs(phase.exit - phase.entry) * seconds / 8;
    const double chords = std::clamp(std::ceil(std::sqrt(sag / greatest_sag)), 1.0, most_chords);
    for (int i = 1; i <= chords; ++i) {
      const std::int64_t tick = std::llround((begin + seconds * i / chords) * ticks_per_second);
      if (tick <= marks.back().tick || tick >= time.ticks()) continue;
      marks.push_back({tick, profile.distance_after(static_cast<double>(tick) / ticks_per_second)});
    }
    begin += seconds;
  }
  marks.push_back({time.ticks(), piece.length});

  const double most_per_tick = piece.length / static_cast<double>(piece.duration.ticks());
  const auto reach = [&](std::size_t i) {
    return most_per_tick * static_cast<double>(marks[i + 1].tick - marks[i].tick);
  };
  for (std::size_t i = 1; i + 1 < marks.size(); ++i) {
    marks[i].distance = std::min(marks[i].distance, marks[i - 1].distance + reach(i - 1));
  }
  for (std::size_t i = marks.size() - 2; i > 0; --i) {
    marks[i].distance = std::max(marks[i].distance, marks[i + 1].distance - reach(i));
  }
  return marks;
}

/// Calls `visit(piece, profile, time)` for each piece. The profile is null where it cruises.
template <class Visit>
void each_piece(const Drive& drive, Visit visit) {
  if (!drive.rates) {
    for (const Piece& piece : drive.pieces) visit(piece, nullptr, piece.duration);
    return;
  }
  double length = 0;
  for (const Piece& piece : drive.pieces) length += piece.length;
  const Profile whole(length, drive.limit, *drive.rates, drive.entry, drive.exit);
  double done = 0;
  double entry = drive.entry;
  for (const Piece& piece : drive.pieces) {
    done += piece.length;
    const double exit = &piece == &drive.pieces.back() ? drive.exit : whole.speed_after(done);
    const Profile profile = profile_on(piece.length, piece.duration, *drive.rates, entry, exit);
    const Time time = in_whole_ticks(profile, piece.duration);
    visit(piece, time > piece.duration ? &profile : nullptr, time);
    entry = exit;
  }
}

}  // namespace

Time in_whole_ticks(const Profile& profile, Time cruise) {
  return std::max(cruise, Time(std::llround(profile.seconds() * Time::ticks_per_second)));
}

Time duration_of(const Drive& drive) {
  Time sum;
  each_piece(drive, [&](const Piece&, const Profile*, Time time) { sum += time; });
  return sum;
}

Time add_chords(const Drive& drive, Time start, const Waypoint& end, TimePath& waypoints) {
  const auto course = [](const Piece& piece) {
    return heading_of(piece.to.x - piece.from.x, piece.to.y - piece.from.y);
  };
  each_piece(drive, [&](const Piece& piece, const Profile* profile, Time time) {
    const double heading =
        std::isnan(end.heading) || &piece == &drive.pieces.back()
            ? end.heading
            : normal_heading(end.heading + course(piece) - course(drive.pieces.back()));
    const auto add = [&](Time at, double x, double y) {
      waypoints.push_back(
          {.time = at, .x = x, .y = y, .level = end.level, .doing = end.doing, .heading = heading});
    };
    const Marks marks = profile != nullptr ? marks_on(piece, *profile, time) : Marks();
    for (std::size_t i = 1; i + 1 < marks.size(); ++i) {
      const double share = marks[i].distance / piece.length;
      add(start + Time(marks[i].tick), std::lerp(piece.from.x, piece.to.x, share),
          std::lerp(piece.from.y, piece.to.y, share));
    }
    start += time;
    if (&piece != &drive.pieces.back()) add(start, piece.to.x, piece.to.y);
  });
  return start;
}

}  // namespace anchorsim
