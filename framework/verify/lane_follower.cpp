#include "anchorsim/framework/verify/lane_follower.hpp"

#include <algorithm>

namespace anchorsim::verifier {

LaneFollower::LaneFollower(const Layout& layout, std::size_t vehicles, double speed, double slack,
                           bool names_every_node)
    : given_(layout),
      map_(layout, slack),
      speed_(speed),
      names_every_node_(names_every_node),
      vehicles_(vehicles),
      expanded_in_(map_.layout().nodes.size()) {}

const LaneMatch& LaneFollower::follow(VehicleId vehicle, const TrackPoint& from,
                                      const TrackPoint& to) {
  Whereabouts& known = vehicles_[index_of(vehicle)];
  from_ = from;
  to_ = to;
  if (known.places.empty()) known.places = map_.locate(from);
  find_routes_for_class(known);
  keep_likely_routes();

  known.places.clear();
  for (const Route& route : move_.routes) {
    const auto same = [&](const Place& place) {
      return place.from == route.end.from && place.to == route.end.to;
    };
    if (std::none_of(known.places.begin(), known.places.end(), same)) {
      known.places.push_back(route.end);
    }
  }
  const bool unplaced = !to.node && move_.steps.empty();
  known.unplaced_time = unplaced ? known.unplaced_time + (to.time - from.time) : 0;
  return move_;
}

/// A vehicle is given the benefit of any lane that is open to it and that it had the time for.
void LaneFollower::find_routes_for_class(const Whereabouts& vehicle) {
  move_.barred = met_barred_ = false;
  find_routes(vehicle);
  if (!met_barred_) return;
  const auto explained = [&] {
    const double allowed = to_.time - from_.time + map_.slack() * (1 + 2 / speed_);
    return move_.fit == LaneMatch::Fit::on_lanes &&
           std::ranges::any_of(move_.routes,
                               [&](const Route& route) { return route.least_time <= allowed; });
  };
  if (explained()) return;
  const bool only_too_fast = move_.fit == LaneMatch::Fit::on_lanes;
  move_.barred = true;
  find_routes(vehicle);
  if (move_.fit == LaneMatch::Fit::on_lanes && (!only_too_fast || explained())) return;
  move_.barred = false;
  if (only_too_fast) find_routes(vehicle);
}

void LaneFollower::find_routes(const Whereabouts& vehicle) {
  move_.fit = LaneMatch::Fit::on_lanes;
  move_.routes.clear();
  move_.steps.clear();
  for (const Place& place : vehicle.places) {
    if (map_.is_at(to_, place)) move_.routes.push_back({place});
  }
  if (!move_.routes.empty()) return;

  if (to_.node || names_every_node_) {
    search(vehicle, Search::one_arc);
    for (const Route& route : move_.routes) {
      if (fits(route)) return;
    }
  }
  search(vehicle, Search::any_arcs);
  if (!move_.routes.empty()) return;
  search(vehicle, Search::either_way);
  move_.fit = move_.routes.empty() ? LaneMatch::Fit::off_lanes : LaneMatch::Fit::wrong_way;
}

/// Dijkstra's search, through the nodes that lie on the move's straight line.
void LaneFollower::search(const Whereabouts& vehicle, Search kind) {
  move_.routes.clear();
  move_.steps.clear();
  labels_.clear();
  queue_.clear();
  ++searches_;
  for (const Place& place : vehicle.places) labels_.push_back({place, 0, labels_.size()});
  std::size_t seen = labels_.size();
  for (std::size_t start = 0; start < vehicle.places.size(); ++start) expand(start, kind);

  const auto later = [&](std::size_t a, std::size_t b) {
    return labels_[a].seconds > labels_[b].seconds;
  };
  while (true) {
    for (; seen < labels_.size(); ++seen) {
      const Place& place = labels_[seen].place;
      if (!place.is_node() || map_.is_at(to_, place)) add_route(seen, vehicle.unplaced_time);
      if (!place.is_node() || (kind == Search::one_arc && !map_.is_bend(place.from))) continue;
      queue_.push_back(seen);
      std::push_heap(queue_.begin(), queue_.end(), later);
    }
    if (queue_.empty()) return;
    std::pop_heap(queue_.begin(), queue_.end(), later);
    const std::size_t next = queue_.back();
    queue_.pop_back();
    expand(next, kind);
  }
}

void LaneFollower::expand(std::size_t label, Search kind) {
  const Place place = labels_[label].place;
  if (!place.is_node()) {
    for (const Place way : {place, Place{place.to, place.from, 1 - place.at}}) {
      for (const auto link : map_.between(way.from, way.to)) {
        try_arc(label, link.arc, way.from, way.to, way.at);
        if (kind == Search::either_way) try_arc(label, link.arc, way.to, way.from, 1 - way.at);
      }
    }
    return;
  }
  const NodeId node = place.from;
  if (kind != Search::one_arc || map_.is_bend(node)) {
    if (expanded_in_[index_of(node)] == searches_) return;
    expanded_in_[index_of(node)] = searches_;
  }
  const bool direct = kind == Search::one_arc && to_.node && !map_.has_curves();
  for (const auto link : direct ? map_.between(node, *to_.node) : map_.leaving(node)) {
    try_arc(label, link.arc, node, link.other, 0);
  }
  if (kind != Search::either_way) return;
  for (const auto link : map_.entering(node)) try_arc(label, link.arc, node, link.other, 0);
}

/// Labels the arc's end if that is on the way, and the move's end if that is on the arc.
void LaneFollower::try_arc(std::size_t label, ArcId arc, NodeId from, NodeId to, double begin) {
  const Layout& layout = map_.layout();
  const bool lift = layout[from].level != layout[to].level;
  if (lift != (from_.level != to_.level)) return;
  if (!move_.barred && is_barred(arc)) {
    met_barred_ = true;
    return;
  }
  const auto reach = [&](const Place& place, double end) {
    const Origin whole = map_.origin(arc);
    const double share = whole.end - whole.begin;
    const Step step{
        arc, begin, end, whole.arc, whole.begin + share * begin, whole.begin + share * end};
    labels_.push_back({place, labels_[label].seconds + seconds_on(step), label, step});
  };
  if (to_.node == to) return reach({to, to}, 1);
  if (const auto place = map_.part_way(from, to, to_); place && place->at > begin) {
    return reach(*place, place->at);
  }
  const Point goal{to_.x, to_.y};
  const Point here = map_.position(labels_[label].place);
  const Point there = map_.position(to);
  // Both the move's ends and the node may be off the true line by the slack.
  const double slack = 2 * map_.slack();
  if (fraction_along({from_.x, from_.y}, goal, there, slack) &&
      distance_between(there, goal) <= distance_between(here, goal) + slack) {
    reach({to, to}, 1);
  }
}

void LaneFollower::add_route(std::size_t label, double unplaced_time) {
  Route route{labels_[label].place, labels_[label].seconds, move_.steps.size()};
  for (; labels_[label].parent != label; label = labels_[label].parent) {
    move_.steps.push_back(labels_[label].step);
  }
  route.step_count = move_.steps.size() - route.first_step;
  const std::span<Step> steps = std::span(move_.steps).subspan(route.first_step);
  std::reverse(steps.begin(), steps.end());

  if (from_.level != to_.level) {
    // The heights of the floors are unknown, so a ride past several is shared out equally.
    for (std::size_t i = 0; i < steps.size(); ++i) {
      steps[i].done = static_cast<double>(i + 1) / static_cast<double>(steps.size());
    }
  } else if (steps.size() > 1 || unplaced_time > 0) {
    double metres = 0;
    double slowest = 0;  // Seconds a metre: the move has one speed, so this lane sets it.
    double on_the_spot = 0;
    for (Step& step : steps) {
      const Arc& arc = map_.layout()[step.piece];
      const double extent = distance_between(map_.position(arc.from), map_.position(arc.to));
      if (extent > map_.slack() || map_.is_bend(arc.from) || map_.is_bend(arc.to)) {
        slowest = std::max(slowest, seconds_on(step.piece) / extent);
        metres += extent * (step.leave - step.enter);
      } else {
        // The time that the vehicle seemed to stand can have been spent only where it stood.
        const double spent = metres > 0 ? 0 : std::min(unplaced_time, seconds_on(step));
        unplaced_time -= spent;
        on_the_spot += seconds_on(step) - spent;
      }
      step.done = metres;
    }
    for (Step& step : steps) step.done = metres > 0 ? step.done / metres : 1;
    route.least_time = slowest * metres + on_the_spot;
  }
  move_.routes.push_back(route);
}

void LaneFollower::keep_likely_routes() {
  std::vector<Route>& routes = move_.routes;
  if (routes.size() < 2) return;
  std::stable_sort(routes.begin(), routes.end(),
                   [](const Route& a, const Route& b) { return a.least_time > b.least_time; });
  const double fastest = routes.back().least_time;
  std::erase_if(routes,
                [&](const Route& route) { return !fits(route) && route.least_time > fastest; });
}

bool LaneFollower::fits(const Route& route) const {
  return route.least_time <= to_.time - from_.time + map_.slack();
}

/// Worked out here, and not by travel_time, so that a mistake there cannot pass unseen.
double LaneFollower::seconds_on(ArcId piece) const {
  const Arc& arc = map_.layout()[piece];
  const double metres =
      std::max(arc.length, distance_between(map_.position(arc.from), map_.position(arc.to)));
  const double driving = metres / std::min(speed_, arc.max_speed.value_or(speed_));
  return std::max(driving, arc.min_time.seconds());
}

}  // namespace anchorsim::verifier
