// The dispatcher under guarded execution, with vehicles that are slow and a radio that loses,
// repeats and delays what they report.
#include <deque>
#include <map>

#include "anchorsim/framework/verify/verify.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/plugins/builtin.hpp"
#include "fixtures.hpp"
#include "support/catch.hpp"

using namespace anchorsim;

namespace {

constexpr Time radio_tick(100);

/// All that a vehicle says of itself. It sends this again and again, as real ones do.
struct RadioStatus {
  VehicleId vehicle{};
  std::uint64_t done = 0;
  StopReport stop{.over = true};
};

struct RadioRobot {
  RadioStatus status;
  std::deque<Command> commands;
  Time busy_until;
  bool working = false;
  TimePath path;

  void receive(const Command& command) {
    if (command.stops_known == status.stop.number) commands.push_back(command);
  }

  /// With `slow`, it takes up to twice as long as planned, and now and then it stops.
  void act(Time now, bool slow, Random& random) {
    if (now < busy_until) return;
    status.stop.over = true;
    if (std::exchange(working, false)) {
      path.push_back(commands.front().to);
      path.back().time = now;
      status.done = commands.front().number;
      commands.pop_front();
      if (slow && random.below(40) == 0) {
        commands.clear();
        status.stop = {status.stop.number + 1, status.done};
        busy_until = now + Time(static_cast<std::int64_t>(random.below(30'000)));
        return;
      }
    }
    if (commands.empty()) return;
    const Waypoint here = path.back();
    if (here.time < now) path.push_back({now, here.x, here.y, here.level, here.node});
    const double slowness = slow && commands.front().drives ? 1 + random.uniform() : 1;
    busy_until = now + Time::from_seconds(commands.front().duration.seconds() * slowness);
    working = true;
  }
};

struct RadioRun {
  test::Situation& situation;
  Random& random;
  bool unreliable = false;
  Time command_delay;

  /// Runs until all is delivered, verifies, and returns when that was.
  Time run() {
    situation.options.execution = Execution::guarded;
    Dispatcher dispatcher(situation.site, situation.fleet, situation.options,
                          builtin_rules().make(situation.options));
    for (const Demand& demand : situation.demands) dispatcher.release(demand);
    dispatcher.close();
    std::vector<RadioRobot> robots(situation.fleet.count);
    for (const Order& start : dispatcher.decide(Time())) {
      robots[index_of(start.vehicle)] = {.status = {start.vehicle}, .path = start.waypoints};
    }
    std::multimap<Time, RadioStatus> reports;
    std::multimap<Time, Command> commands;
    Time now;
    for (; !dispatcher.at_rest() || dispatcher.next_decision(); now += radio_tick) {
      if (now.seconds() > 20'000) FAIL("the fleet has jammed");
      while (!commands.empty() && commands.begin()->first <= now) {
        const Command command = commands.extract(commands.begin()).mapped();
        robots[index_of(command.vehicle)].receive(command);
      }
      for (RadioRobot& robot : robots) {
        robot.act(now, unreliable, random);
        if (unreliable && random.below(3) > 0) continue;
        reports.emplace(now + Time(unreliable ? static_cast<std::int64_t>(random.below(3000)) : 0),
                        robot.status);
      }
      while (!reports.empty() && reports.begin()->first <= now) {
        const RadioStatus status = reports.extract(reports.begin()).mapped();
        dispatcher.report_done(status.vehicle, status.done, now);
        dispatcher.report_stop(status.vehicle, status.stop, now);
      }
      if (dispatcher.next_decision().value_or(Time::forever()) <= now) dispatcher.decide(now);
      for (const Command& command : dispatcher.clear(now))
        commands.emplace(now + command_delay, command);
    }
    for (const RadioRobot& robot : robots) situation.timetable.push_back(robot.path);
    const Verdict verdict =
        verify(situation.site, situation.fleet, situation.demands, situation.timetable);
    INFO(describe(verdict.violations));
    REQUIRE(verdict.ok());
    return now;
  }
};

}  // namespace

TEST_CASE("reports that are lost, repeated or late cause no collision and no jam") {
  test::for_many_seeds(15, [](Random& random) {
    test::Situation grid({"1  2  3  4",  //
                          "|  |  |  |",  //
                          "A--B->C--D",  //
                          "|  |  ^  |",  //
                          "E<-F--G--H"});
    grid.fleet.load_time = Time(2000);
    grid.options.latency = Time(1000 * static_cast<std::int64_t>(random.below(3)));
    const auto station = [&] { return std::string(1, static_cast<char>('A' + random.below(8))); };
    for (int i = 0; i < 10; ++i) grid.add(0, station(), station());
    RadioRun{grid, random, true, Time(static_cast<std::int64_t>(random.below(1500)))}.run();
  });
}

TEST_CASE("a vehicle that is cleared ahead by the latency does not wait for its commands") {
  const auto delivery_with = [](Time latency) {
    test::Situation line({"1--A---------B"});
    line.options.latency = latency;
    line.add(0, "A", "B");
    Random random(1, "radio");
    RadioRun{line, random, false, Time(1000)}.run();
    return line.delivered(0);
  };
  // The drive takes 13 s, and the first command is a second on its way.
  CHECK(delivery_with(Time(1200)) == Approx(14).margin(0.5));
  CHECK(delivery_with(Time()) > 30);
}

TEST_CASE("a report on a command that was never given is refused") {
  test::Situation line({"1--A--B"});
  line.options.execution = Execution::guarded;
  Dispatcher dispatcher(line.site, line.fleet, line.options, builtin_rules().make(line.options));
  dispatcher.decide(Time());
  CHECK_THROWS_WITH(dispatcher.report_done(VehicleId{}, 1, Time()),
                    Catch::Contains("v1 reports on command 1"));
}
