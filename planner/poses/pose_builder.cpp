#include "anchorsim/planner/poses/pose_builder.hpp"

#include <set>
#include <utility>

#include "anchorsim/models/angles.hpp"
#include "anchorsim/models/course.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

using Classes = PoseList::Classes;

/// Turns of more than this have no certain direction, unless they are half turns.
constexpr double almost_half_a_turn = 179.99;
constexpr std::size_t most_headings = 256;  // At one place.

double bend_between(double a, double b) { return std::abs(turn_between(a, b)); }

class PoseBuilder {
 public:
  PoseBuilder(const Layout& layout, std::span<const Fleet> classes, bool with_misfits)
      : layout_(layout),
        classes_(classes),
        with_misfits_(with_misfits),
        walls_(layout),
        headings_(layout.nodes.size()) {
    for (std::size_t i = 0; i < classes.size(); ++i) {
      shapes_.emplace_back(Body::of(classes[i]));
      if (classes[i].count == 0) continue;
      all_.set(i);
      reversing_[i] = classes[i].may_reverse();
      limited_[i] = classes[i].max_turn.has_value();
      if (!classes[i].is_round()) widest_ = std::max(widest_, shapes_.back().body().reach());
    }
  }

  PoseList build() {
    if (needs_poses(layout_, classes_)) {
      find_headings();
      for (std::size_t i = 0; i < headings_.size(); ++i) add_poses(id_at<NodeId>(i));
      for (std::size_t i = 0; i < layout_.arcs.size(); ++i) add_drives(id_at<ArcId>(i));
      for (std::size_t i = 0; i < headings_.size(); ++i) add_turns(id_at<NodeId>(i));
    } else {
      list_.graph.nodes = layout_.nodes;
      for (std::size_t i = 0; i < layout_.arcs.size(); ++i) {
        add(layout_.arcs[i], open_to(layout_.arcs[i]), id_at<ArcId>(i));
        settle_misfits(layout_.arcs[i].from, layout_.arcs[i].to);
      }
    }
    return std::move(list_);
  }

 private:
  /// One way to drive a lane.
  struct Gear {
    Facing facing;
    double first;  // The heading at its start,
    double last;   // and at its end.
    Classes open;
  };

  Classes open_to(const Arc& arc) const {
    Classes open = all_;
    for (std::size_t i = 0; i < classes_.size(); ++i)
      open[i] = open[i] && arc.open_to(classes_[i].name);
    return open;
  }

  std::vector<Gear> gears_of(const Arc& arc) const {
    std::vector<Gear> gears;
    if (keeps_heading(layout_, arc)) return gears;
    const std::vector<Arc::Point> course = course_of(layout_, arc);
    for (const Facing facing : {Facing::forward, Facing::backward}) {
      const Classes open = open_to(arc) & (facing == Facing::forward ? all_ : reversing_);
      if (open.none() || (arc.facing != Facing::either && arc.facing != facing)) continue;
      gears.push_back({facing, heading_on(facing, course[0], course[1]),
                       heading_on(facing, course[course.size() - 2], course.back()), open});
    }
    return gears;
  }

  std::optional<std::size_t> find_heading(NodeId place, double heading) const {
    const std::vector<double>& known = headings_[index_of(place)];
    const auto found = std::ranges::find_if(
        known, [&](double each) { return bend_between(each, heading) <= heading_noise; });
    return found == known.end() ? std::nullopt : std::optional(found - known.begin());
  }

  bool add_heading(NodeId place, double heading) {
    if (find_heading(place, heading)) return false;
    if (headings_[index_of(place)].size() == most_headings) {
      throw InputError("lanes meet at " + in_quotes(layout_[place].id) +
                       " from more than 256 directions");
    }
    headings_[index_of(place)].push_back(normal_heading(heading));
    return true;
  }

  void find_headings() {
    std::vector<const Arc*> rides;
    for (const Arc& arc : layout_.arcs) {
      if (keeps_heading(layout_, arc)) rides.push_back(&arc);
      for (const Gear& gear : gears_of(arc)) {
        add_heading(arc.from, gear.first);
        add_heading(arc.to, gear.last);
      }
    }
    for (std::size_t i = 0; i < headings_.size(); ++i) {
      const std::optional<double> heading = layout_.nodes[i].heading;
      const auto will_do = [&](double each) {
        return bend_between(each, *heading) <= heading_tolerance;
      };
      if (heading && std::ranges::none_of(headings_[i], will_do))
        add_heading(id_at<NodeId>(i), *heading);
    }
    for (bool grew = true; std::exchange(grew, false);) {
      for (const Arc* ride : rides) {
        for (const auto& [from, to] : {std::pair(ride->from, ride->to), {ride->to, ride->from}}) {
          for (const double heading : std::vector(headings_[index_of(from)]))
            grew |= add_heading(to, heading);
        }
      }
    }
  }

  /// Beside a wall, only one way round may be clear. Poses part-way round then keep both ways open.
  void add_poses(NodeId place) {
    std::vector<double>& headings = headings_[index_of(place)];
    if (headings.empty()) headings.push_back(0);
    std::ranges::sort(headings);
    if (headings.size() > 1 && widest_ > 0 && walls_.is_near(layout_[place], 1.01 * widest_)) {
      for (std::size_t i = 0, count = headings.size(); i < count; ++i) {
        const double gap = normal_heading(headings[(i + 1) % count] - headings[i]);
        const double parts = std::ceil(gap / almost_half_a_turn);
        for (int k = 1; k < parts; ++k)
          headings.push_back(normal_heading(headings[i] + gap * k / parts));
      }
      std::ranges::sort(headings);
    }
    first_pose_.push_back(list_.graph.nodes.size());
    for (int phase = 0; phase < (limited_.any() ? 2 : 1); ++phase) {
      for (const double heading : headings)
        list_.graph.nodes.emplace_back(layout_[place]).pose = {place, heading};
    }
  }

  /// A class with a `max_turn` turns once, into a `leaving` pose, or else its turns would add up.
  NodeId pose(NodeId place, std::size_t heading, bool leaving = false) const {
    return id_at<NodeId>(first_pose_[index_of(place)] + heading +
                         (leaving ? headings_[index_of(place)].size() : 0));
  }

  void add_drives(ArcId lane) {
    const Arc& source = layout_[lane];
    const std::vector<double>& headings = headings_[index_of(source.from)];
    Arc arc = source;
    const auto add_from = [&](std::size_t heading, Classes open, bool leaving) {
      arc.from = pose(source.from, heading, leaving);
      if (arc.from != arc.to) add(arc, leaving ? open & limited_ : open, lane);
    };
    for (std::size_t i = 0;
         keeps_heading(layout_, source) && source.from != source.to && i < headings.size(); ++i) {
      const std::optional<std::size_t> end = find_heading(source.to, headings[i]);
      if (!end) continue;
      arc.to = pose(source.to, *end);
      arc.facing = Facing::either;
      for (const bool leaving : {false, true}) add_from(i, open_to(source), leaving);
    }
    for (const Gear& gear : gears_of(source)) {
      arc.to = pose(source.to, find_heading(source.to, gear.last).value_or(0));
      arc.facing = gear.facing;
      arc.max_speed =
          gear.facing == Facing::backward ? speed_backwards(source, gear.open) : source.max_speed;
      for (std::size_t i = 0; i < headings.size(); ++i) {
        const double bend = bend_between(headings[i], gear.first);
        Classes open = gear.open;
        for (std::size_t k = 0; k < classes_.size(); ++k)
          open[k] = open[k] && bend <= std::min(classes_[k].corner_angle, sharpest_smooth_bend) +
                                           heading_noise;
        add_from(i, open, false);
        if (bend <= heading_noise) add_from(i, open, true);
      }
    }
    settle_misfits(source.from, source.to);
  }

  /// That of the fastest class, so that it reserves no more of the lane than it must.
  std::optional<double> speed_backwards(const Arc& arc, Classes open) const {
    double fastest = 0;
    for (std::size_t i = 0; i < classes_.size(); ++i) {
      if (open[i]) fastest = std::max(fastest, classes_[i].speed_reverse.value_or(HUGE_VAL));
    }
    return fastest < arc.max_speed.value_or(HUGE_VAL) ? fastest : arc.max_speed;
  }

  /// Most classes turn from each heading to the next, and make a longer turn of several such.
  void add_turns(NodeId place) {
    const std::vector<double>& headings = headings_[index_of(place)];
    const std::size_t count = headings.size();
    if (layout_[place].no_turn || count == 1) return;
    for (std::size_t from = 0; from < count; ++from) {
      for (std::size_t to = 0; to < count; ++to) {
        const double turn = turn_between(headings[from], headings[to]);
        const bool is_next = turn > 0 ? to == (from + 1) % count : from == (to + 1) % count;
        if (is_next) add({pose(place, from), pose(place, to)}, all_ & ~limited_, std::nullopt);
        Classes within = from == to ? Classes() : limited_;
        for (std::size_t k = 0; k < classes_.size(); ++k)
          within[k] =
              within[k] && std::abs(turn) <= classes_[k].max_turn.value_or(0) + heading_noise;
        add({pose(place, from), pose(place, to, true)}, within, std::nullopt);
      }
    }
    cleared_.reset();  // One turn that fits says nothing of the others.
    settle_misfits(place, place);
  }

  void add(const Arc& arc, Classes open, std::optional<ArcId> lane) {
    const Layout& graph = list_.graph;
    for (std::size_t i = 0; i < classes_.size() && !layout_.walls.empty(); ++i) {
      if (!open[i] || !classes_[i].footprint) continue;
      const std::vector<MovingShape> shapes = shapes_[i].on(graph, arc, 1);
      const Body& body = shapes_[i].body();
      for (const LevelId level : std::set{graph[arc.from].level, graph[arc.to].level}) {
        if (!walls_.touches(shapes, body.radius, level)) continue;
        open.reset(i);
        if (!with_misfits_) continue;
        const double overlap = walls_.overlap(shapes, body, level);
        double& least = overlaps_.try_emplace(i, overlap).first->second;
        least = lane ? std::min(least, overlap) : std::max(least, overlap);
      }
    }
    cleared_ |= open;
    if (open.none()) return;
    list_.graph.arcs.push_back(arc);
    list_.facts.push_back({open, lane});
  }

  /// Lists the classes that touched a wall in every way to drive a lane, or in some turn.
  void settle_misfits(NodeId from, NodeId to) {
    for (const auto& [index, overlap] : std::exchange(overlaps_, {})) {
      if (!cleared_[index]) list_.misfits.push_back({id_at<ClassId>(index), from, to, overlap});
    }
    cleared_.reset();
  }

  const Layout& layout_;
  std::span<const Fleet> classes_;
  bool with_misfits_;
  WallMap walls_;
  std::deque<BodyShapes> shapes_;              // By class.
  Classes all_;                                // Those with vehicles,
  Classes reversing_;                          // those of them that may drive backwards,
  Classes limited_;                            // and those with a `max_turn`.
  double widest_ = 0;                          // The longest reach of any outline.
  std::vector<std::vector<double>> headings_;  // By place.
  std::vector<std::size_t> first_pose_;
  PoseList list_;
  // Since the last settle_misfits: who found a way, and by how much the others did not fit.
  Classes cleared_;
  std::map<std::size_t, double> overlaps_;
};

}  // namespace

PoseList list_poses(const Layout& layout, std::span<const Fleet> classes, bool with_misfits) {
  return PoseBuilder(layout, classes, with_misfits).build();
}

}  // namespace anchorsim
