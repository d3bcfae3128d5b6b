#include "anchorsim/framework/store/run_views.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/timetable.hpp"

namespace anchorsim {
namespace {

// A leg leads from one waypoint to the next, and has the key of the later one.
constexpr std::string_view legs_sql = R"(
  WITH leg AS (
    SELECT b.id AS id, b.id >> 32 AS vehicle, a.tick AS start, b.tick AS stop, b.node AS node,
           a.node IS b.node AS same_node,
           coalesce(be.x, bn.x) - coalesce(ae.x, an.x) AS dx,
           coalesce(be.y, bn.y) - coalesce(ae.y, an.y) AS dy,
           coalesce(be.level, bn.level) <> coalesce(ae.level, an.level) AS lift,
           be.picks_up AS picks_up, be.delivers AS delivers, be.calls AS calls, be.doing AS doing,
           ae.heading AS faced, be.heading AS faces
    FROM log_waypoint b
    JOIN log_waypoint a ON a.id = b.id - 1
    LEFT JOIN log_detail ae ON ae.id = a.id
    LEFT JOIN log_detail be ON be.id = b.id
    LEFT JOIN log_node an ON an.id = a.node
    LEFT JOIN log_node bn ON bn.id = b.node),
  path_end AS (
    SELECT v.id AS vehicle, (SELECT tick FROM log_waypoint WHERE id < (v.id + 1) << 32
                             ORDER BY id DESC LIMIT 1) AS tick
    FROM log_vehicle v),)";

// The reasons are those by which the Meter counts a vehicle's time. Format 1 has no `doing`, and is
// left with the place and the load to go by.
constexpr std::string_view stands_sql = R"({legs}
  piece AS (
    SELECT vehicle, start, stop, CASE
      WHEN picks_up IS NOT NULL THEN 'loading'
      WHEN delivers IS NOT NULL THEN 'unloading'
      WHEN calls IS NOT NULL THEN 'machine'
      WHEN doing = {turning} THEN 'turning'
      WHEN doing = {stopped} THEN 'stopped'
      WHEN doing IN ({charging}, {topping_up}) THEN 'charging'
      WHEN doing = {held} OR node IS NULL
        OR node NOT IN (SELECT node FROM log_anchor UNION SELECT node FROM log_slot)
        OR (SELECT e.picks_up IS NOT NULL FROM log_detail e
            WHERE e.id BETWEEN leg.vehicle << 32 AND leg.id
              AND coalesce(e.picks_up, e.delivers) IS NOT NULL
            ORDER BY e.id DESC LIMIT 1) THEN 'traffic'
      ELSE 'idle' END AS reason
    FROM leg WHERE same_node AND dx = 0 AND dy = 0 AND NOT lift AND stop > start
    UNION ALL
    SELECT vehicle, tick, makespan, 'idle'
    FROM path_end, (SELECT max(tick) AS makespan FROM path_end) WHERE tick < makespan),
  marked AS (
    SELECT *, reason IN ('loading', 'unloading', 'machine') OR reason IS NOT lag(reason) OVER path
              OR start IS NOT lag(stop) OVER path AS opens
    FROM piece WINDOW path AS (PARTITION BY vehicle ORDER BY start)),
  numbered AS (
    SELECT *, sum(opens) OVER (PARTITION BY vehicle ORDER BY start) AS number FROM marked)
  SELECT 'v' || (n.vehicle + 1), min(start) / 1000.0, max(stop) / 1000.0, reason
  FROM numbered n GROUP BY n.vehicle, number ORDER BY n.vehicle, number)";

// Angles are whole thousandths of a degree, so that they add up exactly. A heading is the sum of
// the turns so far, and so never jumps by a full circle. A vehicle's first turn is from +x to the
// way that it first leaves, and counts as made before time 0. Where the log has no
// headings, they are worked out from the drives.
constexpr std::string_view headings_sql = R"({legs}
  move AS (
    SELECT id, vehicle, start, CAST(round(1000 * degrees(atan2(dy, dx))) AS INTEGER) AS course
    FROM leg WHERE NOT lift AND (dx <> 0 OR dy <> 0) AND faces IS NULL),
  logged AS (
    SELECT id, vehicle, start, iif(dx = 0 AND dy = 0, stop, start) AS stop,
           180000 - CAST(round(1000 * faced) - round(1000 * faces) + 540000 AS INTEGER) % 360000
             AS angle
    FROM leg WHERE faces IS NOT NULL),
  bend AS (
    SELECT id, vehicle, start, lag(id) OVER path AS previous,
           180000 - (lag(course, 1, 0) OVER path - course + 540000) % 360000 AS angle
    FROM move WINDOW path AS (PARTITION BY vehicle ORDER BY id)),
  turn AS (
    SELECT b.id AS id, b.vehicle AS vehicle, b.previous IS NULL AS initial,
           coalesce(s.tick, b.start) AS start, coalesce(t.tick, b.start) AS stop,
           CASE WHEN b.previous IS NOT NULL AND abs(b.angle) > 1000 * v.reversing_angle
                THEN b.angle - 180000 * sign(b.angle) ELSE b.angle END AS angle
    FROM bend b
    JOIN log_vehicle v ON v.id = b.vehicle
    LEFT JOIN log_waypoint t ON t.id = (SELECT max(e.id) FROM log_detail e
                                        WHERE e.id BETWEEN b.previous AND b.id
                                          AND e.doing = {turning})
    LEFT JOIN log_waypoint s ON s.id = t.id - 1
    WHERE b.angle <> 0
    UNION ALL SELECT id, vehicle, 0, start, stop, angle FROM logged
    UNION ALL SELECT e.id, v.id, 1, 0, 0, CAST(round(1000 * e.heading) AS INTEGER)
    FROM log_vehicle v JOIN log_detail e ON e.id = v.id << 32 WHERE e.heading IS NOT NULL),
  change(vehicle, position, tick, angle) AS (
    SELECT vehicle, 0, 0, sum(angle)
    FROM (SELECT vehicle, angle FROM turn WHERE initial UNION ALL SELECT id, 0 FROM log_vehicle)
    GROUP BY vehicle
    UNION ALL SELECT vehicle, 2 * id, start, 0 FROM turn WHERE angle <> 0 AND NOT initial
    UNION ALL SELECT vehicle, 2 * id + 1, stop, angle FROM turn WHERE angle <> 0 AND NOT initial
    UNION ALL SELECT vehicle, 1 << 62, tick, 0 FROM path_end WHERE tick > 0)
  SELECT 'v' || (c.vehicle + 1), tick / 1000.0,
         sum(angle) OVER (PARTITION BY c.vehicle ORDER BY position) / 1000.0
  FROM change c ORDER BY c.vehicle, position)";

constexpr std::string_view vehicles_sql = R"(
  SELECT 'v' || (v.id + 1), class, buffer FROM log_vehicle v ORDER BY v.id)";

constexpr std::string_view charges_sql = R"(
  SELECT 'v' || ((c.id >> 32) + 1), seconds, share FROM log_charge c ORDER BY c.id)";

constexpr std::string_view demands_sql = R"(
  SELECT d.name, d.release_tick / 1000.0, a.name, b.name, 'v' || ((p.id >> 32) + 1),
         p.tick / 1000.0, q.tick / 1000.0,
         CASE WHEN d.id IN (SELECT demand FROM log_cancelled) THEN 'cancelled' ELSE d.rejected END,
         d.priority, d.deadline_tick / 1000.0, s.tick / 1000.0, j.name
  FROM log_demand d
  LEFT JOIN log_detail pe ON pe.picks_up = d.id
  LEFT JOIN log_waypoint p ON p.id = pe.id
  LEFT JOIN log_detail qe ON qe.delivers = d.id
  LEFT JOIN log_waypoint q ON q.id = qe.id
  LEFT JOIN log_node a ON a.id = coalesce(p.node, d.pickup)
  LEFT JOIN log_node b ON b.id = coalesce(q.node, d.dropoff)
  LEFT JOIN log_assigned s ON s.demand = d.id
  LEFT JOIN log_tie t ON t.demand = d.id
  LEFT JOIN log_job j ON j.id = t.job
  ORDER BY d.release_tick, d.id)";

constexpr std::string_view machines_sql = R"(
  SELECT name, parts, working, starved, blocked FROM log_machine_use ORDER BY id)";

constexpr std::string_view jobs_sql = R"(
  SELECT j.name, j.release_tick / 1000.0, max(w.tick) / 1000.0
  FROM log_tie t JOIN log_job j ON j.id = t.job
  LEFT JOIN log_detail e ON e.delivers = t.demand
  LEFT JOIN log_waypoint w ON w.id = e.id
  GROUP BY j.id ORDER BY j.id)";

constexpr std::string_view rounds_sql = R"(
  SELECT 'v' || (r.vehicle + 1), due_tick / 1000.0, left_tick / 1000.0, r.loads, r.most_on_board,
         r.left_behind
  FROM log_round r ORDER BY r.id)";

constexpr std::string_view holds_sql = R"(
  SELECT 'v' || (h.vehicle + 1), start_tick / 1000.0, end_tick / 1000.0, h.cause,
         'v' || (h.blocker + 1)
  FROM log_hold h ORDER BY h.id)";

constexpr std::string_view delays_sql = R"(
  SELECT d.name, e.cause, e.ticks / 1000.0
  FROM log_delay e JOIN log_demand d ON d.id = e.demand ORDER BY e.id)";

constexpr std::string_view stations_sql = R"(
  SELECT n.name, coalesce(u.visits, 0), coalesce(u.utilisation, 0.0), coalesce(u.queue_mean, 0.0),
         coalesce(u.queue_max, 0)
  FROM log_node n LEFT JOIN log_station_use u ON u.node = n.id
  WHERE n.id IN (SELECT node FROM log_station) ORDER BY n.id)";

std::string filled_query(std::string_view sql) {
  return fmt::format(
      fmt::runtime(sql), fmt::arg("legs", legs_sql), fmt::arg("held", index_of(Doing::held)),
      fmt::arg("turning", index_of(Doing::turning)), fmt::arg("stopped", index_of(Doing::stopped)),
      fmt::arg("charging", index_of(Doing::charging)),
      fmt::arg("topping_up", index_of(Doing::topping_up)));
}

}  // namespace

std::span<const RunView> derived_run_views() {
  static const std::vector<RunView> views{
      {"stands", {"vehicle", "start", "end", "reason"}, filled_query(stands_sql)},
      {"headings", {"vehicle", "time", "heading"}, filled_query(headings_sql)},
      {"vehicles", {"id", "class", "buffer"}, filled_query(vehicles_sql)},
      {"charges", {"vehicle", "time", "charge"}, filled_query(charges_sql)},
      {"demands",
       {"id", "release", "pickup", "dropoff", "vehicle", "picked_up", "delivered", "rejected",
        "priority", "deadline", "assigned", "job"},
       filled_query(demands_sql)},
      {"holds", {"vehicle", "start", "end", "cause", "blocker"}, filled_query(holds_sql), true},
      {"delays", {"demand", "cause", "seconds"}, filled_query(delays_sql), true},
      {"stations",
       {"id", "visits", "utilisation", "queue_mean", "queue_max"},
       filled_query(stations_sql),
       true},
      {"machines",
       {"id", "parts", "share_working", "share_starved", "share_blocked"},
       filled_query(machines_sql)},
      {"jobs", {"id", "release", "finished"}, filled_query(jobs_sql)},
      {"rounds",
       {"vehicle", "due", "departed", "loads", "most_on_board", "left_behind"},
       filled_query(rounds_sql)}};
  return views;
}

std::optional<double> reversing_angle(const Fleet& fleet) {
  if (!fleet.reverse || !fleet.has_motion_limits()) return std::nullopt;
  // A bend of just that angle is no reason to, however the two directions are rounded.
  return std::max(90.0, fleet.corner_angle) + 0.0015;
}

}  // namespace anchorsim
