// What the verifier allows and forbids once things go wrong in a run.
#include "anchorsim/models/error.hpp"
#include "framework/verify/kinds.hpp"
#include "support/catch.hpp"
#include "support/small_run.hpp"

namespace anchorsim::test {
namespace {

struct DisturbedRun : SmallRun {
  VerifyOptions options;
  Disturbances& disturbances = options.disturbances;

  std::string faults() const {
    return describe(verify(site, fleet, demands, timetable, options).violations);
  }
  void leave_out_the_second() { timetable[1].resize(1); }
};

/// Two-way lanes of 1 m join N0 to N20 along the x axis. That from N10 to N11 closes.
struct ClosedCorridor {
  Layout layout;
  Fleet fleet;

  ClosedCorridor() {
    for (std::size_t i = 0; i <= 20; ++i) {
      layout.nodes.push_back({std::string("N").append(std::to_string(i)), double(i), 0});
      if (i == 0) continue;
      layout.arcs.push_back({id_at<NodeId>(i - 1), id_at<NodeId>(i)});
      layout.arcs.push_back({id_at<NodeId>(i), id_at<NodeId>(i - 1)});
    }
  }

  Verdict closed(double start, double end, const Track& track) const {
    VerifyOptions options;
    const Time at = Time::from_seconds(start);
    options.disturbances.closures = {{at, NodeId{10}, NodeId{11}, Time::from_seconds(end) - at}};
    return check_tracks({track}, {1, 1, &layout, 1e-3, &fleet}, options);
  }
};

}  // namespace

TEST_CASE_METHOD(DisturbedRun, "handling may be quick only if it varies") {
  timetable[0][2].time = timetable[0][1].time;
  timetable[0][5].time = Time(19'001);
  CHECK_THAT(faults(), ContainsSubstring("loads \"first\" in 0 s, which needs 2 s"));
  disturbances.handling = 0.3;
  CHECK(faults().empty());
}

TEST_CASE_METHOD(DisturbedRun, "handling that varies is neither a wait nor time to turn") {
  fleet.count = 1;
  fleet.turn_speed = 90;
  site.layout.nodes[index_of(a)].no_wait = true;
  demands = {{"first", Time(0), a, p1}};
  disturbances.handling = 0.3;
  const double loaded = GENERATE(2.5, 20);
  timetable = {{at(0, p1), at(2, a), at(loaded, a, Event::picked_up, first), at(loaded + 2, a),
                at(30, p1), at(31, p1, Event::delivered, first)}};
  CHECK(faults().empty());
  timetable[0][3].time += Time(1000);
  CHECK_THAT(faults(), ContainsSubstring("waits for 1 s at \"A\""));
  timetable[0][3].time -= Time(2000);
  CHECK_THAT(faults(), ContainsSubstring("has 1 s to turn"));
}

TEST_CASE_METHOD(ClosedCorridor, "a table's handling on a no_wait node may vary too") {
  layout.nodes[5].no_wait = true;
  fleet.load_time = Time(2000);
  const Track east{{0, 0, 0}, {5, 5, 0}, {25, 5, 0}, {40, 20, 0}};
  VerifyOptions options;
  CHECK(kinds_of(check_tracks({east}, {1, 1, &layout, 1e-3, &fleet}, options)) == "no_wait");
  options.disturbances.handling = 0.3;
  CHECK(check_tracks({east}, {1, 1, &layout, 1e-3, &fleet}, options).ok());
}

TEST_CASE_METHOD(DisturbedRun, "a demand that was cancelled in time is not carried") {
  disturbances.cancellations = {{Time(6000), second}};
  options.cancelled = {second};
  CHECK_THAT(faults(), ContainsSubstring("loads \"second\" though it is cancelled"));
  leave_out_the_second();
  CHECK(faults().empty());
  options.cancelled.clear();
  CHECK_THAT(faults(), ContainsSubstring("is never picked up"));
}

TEST_CASE_METHOD(DisturbedRun, "only an event cancels a demand") {
  leave_out_the_second();
  disturbances.cancellations = {{Time(3000), first}};
  options.cancelled = {second};
  CHECK(faults() ==
        "demand: demand \"second\", released at 5 s at \"C\", is listed as cancelled, but no event "
        "cancels it\n");
  options.cancelled = {DemandId{2}};
  CHECK_THROWS_AS(faults(), InputError);
}

TEST_CASE_METHOD(DisturbedRun, "a cancellation is too late once loading has begun") {
  disturbances.cancellations = {{Time(7000), second}};
  CHECK(faults().empty());
  disturbances.cancellations.push_back({Time(6999), second});
  CHECK_THAT(faults(), ContainsSubstring("from 7 s, after its cancellation at 6.999 s"));
  site.layout.nodes[index_of(c)].no_wait = true;
  CHECK_THAT(faults(), ContainsSubstring("after its cancellation"));
}

TEST_CASE_METHOD(DisturbedRun, "a vehicle that stands when a lane closes does not enter it") {
  disturbances.closures = {{Time(25'000), b, d, Time(60'000)}};
  CHECK(faults() ==
        "closure: vehicle v1 enters the lane from \"D\" to \"B\", which is closed from 25 to 85 s, "
        "at 30 s near (10, 5)\n");
  disturbances.closures[0].duration = Time(5000);
  CHECK(faults().empty());
}

TEST_CASE_METHOD(DisturbedRun, "a vehicle is committed for the length of the lane that it is on") {
  disturbances.closures = {{Time(4500), b, d, Time(20'000)}};
  CHECK(faults().empty());
  disturbances.closures[0].at = Time(3500);
  CHECK_THAT(faults(), ContainsSubstring("enters the lane from \"B\" to \"D\""));
}

TEST_CASE_METHOD(ClosedCorridor, "a closure spares only those within two buffers") {
  const Track east{{0, 0, 0}, {20, 20, 0}};
  const Track west{{0, 20, 0}, {20, 0, 0}};
  CHECK(closed(8, 60, east).ok());
  CHECK(kinds_of(closed(7.9, 60, east)) == "closure");
  CHECK(closed(7, 60, west).ok());
  CHECK(kinds_of(closed(6.9, 60, west)) == "closure");
  CHECK(closed(0, 10, east).ok());
  CHECK(closed(0, 10.1, east).violations.at(0).time == Approx(10));
  CHECK(closed(10.5, 60, east).ok());
}

TEST_CASE_METHOD(ClosedCorridor, "a vehicle needs its stopping distance too") {
  fleet.deceleration = 0.25;  // 2 m from 1 m/s.
  const Track east{{0, 0, 0}, {18, 18, 0}, {22, 20, 0}};
  CHECK(closed(6, 60, east).ok());
  CHECK(kinds_of(closed(4.9, 60, east)) == "closure");
}

TEST_CASE_METHOD(ClosedCorridor, "a vehicle that has stood since the closure has no excuse") {
  const double x = GENERATE(9, 9.5, 10);
  const Track east{{0, 0, 0}, {x, x, 0}, {x + 1, x, 0}, {21, 20, 0}};
  CHECK(kinds_of(closed(8.5, 60, east)) == "closure");
  CHECK(closed(x + 1, 60, east).ok());
}

TEST_CASE_METHOD(ClosedCorridor, "a vehicle in a chain of no_wait nodes must go on") {
  for (std::size_t i = 6; i <= 10; ++i) layout.nodes[i].no_wait = true;
  const Track east{{0, 0, 0}, {20, 20, 0}};
  CHECK(closed(3, 60, east).ok());
  CHECK(kinds_of(closed(2.9, 60, east)) == "closure");
  layout.nodes[8].no_wait = false;
  CHECK(kinds_of(closed(3, 60, east)) == "closure");
}

TEST_CASE_METHOD(ClosedCorridor, "a vehicle inside a closed lane may stand, go on or turn back") {
  const double exit = GENERATE(10, 11);
  Track track{{0, 0, 0}, {10.5, 10.5, 0}, {20, 10.5, 0}, {21, exit, 0}, {22, exit, 0}};
  CHECK(closed(15, 60, track).ok());
  track.push_back({23, 21 - exit, 0});
  CHECK(kinds_of(closed(15, 60, track)) == "closure");
}

TEST_CASE_METHOD(ClosedCorridor,
                 "where lanes overlap, a vehicle has the benefit of one that is open") {
  layout.arcs.push_back({NodeId{9}, NodeId{12}});
  const Track east{{0, 0, 0}, {9, 9, 0}, {12, 12, 0}};
  const auto kinds = [&](double long_from, double long_for, const Track& track) {
    VerifyOptions options;
    options.disturbances.closures = {
        {Time(), NodeId{10}, NodeId{11}, Time(60'000)},
        {Time::from_seconds(long_from), NodeId{9}, NodeId{12}, Time::from_seconds(long_for)}};
    return kinds_of(check_tracks({track}, {1, 1, &layout, 1e-3, &fleet}, options));
  };
  CHECK(kinds(0, 60, east) == "closure");
  CHECK(kinds(0, 9, east).empty());
  CHECK(kinds(30, 60, east).empty());
  // A row that names a node leaves no doubt, and nor does a lane that is too slow.
  CHECK(kinds(30, 60, {{0, 0, 0}, {11, 11, 0, {}, NodeId{11}}, {12, 12, 0}}) == "closure");
  layout.arcs.back().max_speed = 0.5;
  CHECK(kinds(30, 60, east) == "closure");
}

TEST_CASE_METHOD(ClosedCorridor, "each class has its own stopping distance") {
  Fleet heavy;
  heavy.deceleration = 0.25;
  const Track east{{0, 0, 0}, {18, 18, 0}, {22, 20, 0}};
  VerifyOptions options;
  options.disturbances.closures = {{Time(6000), NodeId{10}, NodeId{11}, Time(60'000)}};
  CHECK(check_tracks({east}, {1, 1, &layout, 1e-3, &fleet, {{1, 1, &heavy}}}, options).ok());
  CHECK(kinds_of(check_tracks({east}, {1, 1, &layout, 1e-3, &heavy, {{1, 1, &fleet}}}, options)) ==
        "closure");
}

TEST_CASE_METHOD(ClosedCorridor, "a curved lane is entered once, at its end") {
  for (Arc& arc : layout.arcs) {
    if (arc.from == NodeId{10} && arc.to == NodeId{11}) arc.via = {{10.2, 1}, {10.8, 1}};
  }
  const Track east{{0, 0, 0}, {10, 10, 0}, {14, 11, 0}, {23, 20, 0}};
  CHECK(kinds_of(closed(1, 60, east)) == "closure");
  CHECK(closed(11, 60, east).ok());
}

}  // namespace anchorsim::test
