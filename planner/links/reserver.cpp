#include "anchorsim/planner/links/reserver.hpp"

#include <algorithm>

namespace anchorsim {
namespace {

std::vector<ResourceId> only_in_first(std::span<const Link> first, std::span<const Link> second) {
  std::vector<ResourceId> result;
  auto other = second.begin();
  for (const Link& link : first) {
    while (other != second.end() && other->resource < link.resource) ++other;
    if (other == second.end() || other->resource != link.resource) result.push_back(link.resource);
  }
  return result;
}

}  // namespace

PathReserver::PathReserver(Links& links, Reserver algorithm)
    : links_(links),
      roadmap_(links.roadmap()),
      by_boundary_(algorithm == Reserver::boundary && links.kind() != LinkKind::swept &&
                   roadmap_.lifts().empty() && links.headway() == Time()),
      latest_(roadmap_.resource_count()),
      covers_start_(roadmap_.layout().arcs.size()),
      entered_(by_boundary_ ? roadmap_.resource_count() : 0),
      boundaries_(by_boundary_ ? covers_start_.size() : 0) {}

std::span<const Reservation> PathReserver::reservations(std::span<const Step> path, Time since) {
  size_ = 0;
  since_ = since;
  if (!path.empty()) by_boundary_ ? boundary(path) : naive(path);
  return {result_.data(), size_};
}

/// Joins intervals that touch, so that a run of overlapping ones is one reservation.
template <class Items, class ReservationOf>
void PathReserver::add(const Items& items, ReservationOf reservation_of) {
  if (size_ + items.size() > result_.size()) result_.resize(2 * (size_ + items.size()));
  Reservation* const result = result_.data();
  std::uint32_t* const latest = latest_.data();
  const Time since = since_;
  std::size_t size = size_;
  for (const auto& item : items) {
    auto [resource, interval] = reservation_of(item);
    if (interval.end < since) continue;
    interval.begin = std::max(interval.begin, since);
    if (const std::uint32_t i = latest[index_of(resource)];
        i < size && result[i].resource == resource) {
      Interval& known = result[i].interval;
      if (interval.begin <= known.end + Time::tick() &&
          known.begin <= interval.end + Time::tick()) {
        known.begin = std::min(known.begin, interval.begin);
        known.end = std::max(known.end, interval.end);
        continue;
      }
    }
    latest[index_of(resource)] = static_cast<std::uint32_t>(size);
    result[size].resource = resource;
    result[size++].interval = interval;
  }
  size_ = size;
}

bool PathReserver::covers_its_start(ArcId arc) {
  std::optional<bool>& known = covers_start_[index_of(arc)];
  if (known) return *known;
  const auto along = links_.of(roadmap_.resource(arc));
  const auto covered = [&](const Link& link) {
    const auto other = std::ranges::lower_bound(along, link.resource, {}, &Link::resource);
    return other != along.end() && other->resource == link.resource && other->low <= link.low &&
           link.high <= other->high;
  };
  known = std::ranges::all_of(links_.of(Roadmap::resource(roadmap_.layout()[arc].from)), covered);
  return *known;
}

void PathReserver::naive(std::span<const Step> path) {
  const auto occupy = [&](ResourceId resource, Time begin, Time end) {
    add(links_.of(resource), [=](const Link& link) {
      return Reservation{
          link.resource,
          {begin + Time(link.low), end == Time::forever() ? end : end + Time(link.high)}};
    });
  };
  for (const Step& step : path) {
    if (step.drives()) links_.prefetch(roadmap_.resource(step.arc));
  }
  Time arrived = path.front().time;
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (!path[i].drives()) continue;
    const Time departed = path[i - 1].time;
    if (arrived < departed || !covers_its_start(path[i].arc)) {
      occupy(Roadmap::resource(path[i - 1].node), arrived, departed);
    }
    arrived = path[i].time;
    const ResourceId arc = roadmap_.resource(path[i].arc);
    occupy(arc, departed - Time(path[i].lead), arrived - roadmap_.duration(arc));
  }
  occupy(Roadmap::resource(path.back().node), arrived, path.back().time);
}

const PathReserver::Boundary& PathReserver::boundary_of(ArcId arc) {
  std::unique_ptr<Boundary>& known = boundaries_[index_of(arc)];
  if (known) return *known;
  const auto from = links_.of(Roadmap::resource(roadmap_.layout()[arc].from));
  const auto along = links_.of(roadmap_.resource(arc));
  const auto to = links_.of(Roadmap::resource(roadmap_.layout()[arc].to));
  known =
      std::make_unique<Boundary>(Boundary{{only_in_first(along, from), only_in_first(from, along)},
                                          {only_in_first(to, along), only_in_first(along, to)}});
  return *known;
}

void PathReserver::boundary(std::span<const Step> path) {
  // If an arc is blocked from t on, nobody may start along it who would still be on it at t.
  const auto left = [&](ResourceId resource, Time time) {
    return Reservation{resource,
                       {entered_[index_of(resource)] - roadmap_.duration(resource), time}};
  };
  const auto apply = [&](const Change& change, Time time) {
    add(change.leaving, [&](ResourceId resource) { return left(resource, time); });
    for (const ResourceId resource : change.entering) entered_[index_of(resource)] = time;
  };
  for (const Link& link : links_.of(Roadmap::resource(path.front().node))) {
    entered_[index_of(link.resource)] = path.front().time;
  }
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (!path[i].drives()) continue;
    const Boundary& changes = boundary_of(path[i].arc);
    apply(changes.onto_arc, path[i - 1].time);
    apply(changes.off_arc, path[i].time);
  }
  add(links_.of(Roadmap::resource(path.back().node)),
      [&](const Link& link) { return left(link.resource, path.back().time); });
}

}  // namespace anchorsim
