#include <fmt/core.h>

#include "anchorsim/framework/metrics/meter.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

struct ExplainedRun : SmallRun {
  Explanation explanation() const { return measure(site, fleet, demands, timetable).explanation; }

  /// Each as "vehicle start-end cause blocker", to the nearest second.
  std::string holds() const {
    std::string text;
    for (const Hold& hold : explanation().holds) {
      text += fmt::format("{} {:.0f}-{:.0f} {} {}; ", name_of(hold.vehicle), hold.start.seconds(),
                          hold.end.seconds(), name_of(hold.cause),
                          hold.blocker ? name_of(*hold.blocker) : "-");
    }
    return text;
  }

  /// v2 unloads at B from 14 s to 40 s. v1 waits at A from 4 s, to pass B just after that.
  void queue_for_b() {
    timetable = {{at(0, p1), at(2, a), at(4, a, Event::picked_up, first), at(31, a), at(41, b),
                  at(46, d), at(49, d, Event::delivered, first), at(54, b), at(64, a), at(66, p1)},
                 {at(0, p2), at(2, c), at(4, c, Event::picked_up, second), at(14, b),
                  at(40, b, Event::delivered, second), at(50, c), at(52, p2)}};
    demands[1].release = Time();
  }
};

}  // namespace

TEST_CASE_METHOD(ExplainedRun, "a wait with nothing in the way is unexplained") {
  CHECK(holds() == "v1 22-30 unexplained -; ");
  CHECK(explanation().unexplained_max == Time(8000));
}

TEST_CASE_METHOD(ExplainedRun, "a wait for a vehicle that unloads is a wait for its station") {
  queue_for_b();
  CHECK(holds() == "v1 4-31 station v2; ");
  const Explanation found = explanation();
  const DemandDelays& delays = found.demands[0];
  CHECK(delays[Cause::approach] == Time(2000));
  CHECK(delays[Cause::handling] == Time(5000));
  CHECK(delays[Cause::station] == Time(27'000));
  CHECK(delays[Cause::carrying] == Time(15'000));
  CHECK(delays.total() == Time(49'000));

  const auto station = std::ranges::find(found.stations, b, &StationUse::node);
  REQUIRE(station != found.stations.end());
  CHECK(station->visits == 1);
  CHECK(station->utilisation == Approx(26 / 49.0));
  CHECK(station->queue_mean == Approx(27 / 49.0));
  CHECK(station->queue_max == 1);
  CHECK(found.limit.kind == LimitKind::station);
  CHECK(found.limit.place == b);
}

TEST_CASE_METHOD(ExplainedRun, "a queue has the cause of its head, and each its own blocker") {
  queue_for_b();
  fleet.count = 3;
  timetable[0].erase(timetable[0].begin());
  timetable[0].front().time = Time();
  timetable[0].resize(6);
  demands.push_back({"third", Time(), p1, a});
  timetable.push_back({at(0, p1), at(4, p1, Event::picked_up, DemandId{2}), at(30.6, p1),
                       at(32.6, a), at(37, a, Event::delivered, DemandId{2}), at(39, p1)});
  CHECK(holds() == "v1 4-31 station v2; v3 4-31 station v1; ");
  CHECK(explanation().holds.back().head.value().station == b);
}

TEST_CASE_METHOD(ExplainedRun, "the part of a wait after the way has cleared is unexplained") {
  queue_for_b();
  for (std::size_t i = 3; i < timetable[0].size(); ++i) timetable[0][i].time += Time(100'000);
  CHECK(holds() == "v1 4-31 station v2; v1 31-131 unexplained -; ");
}

}  // namespace anchorsim::test
