#include "anchorsim/plugins/assignment/backlog.hpp"

#include <cmath>
#include <queue>

namespace anchorsim::builtin {

Parameter Backlog::patience() {
  return {.name = "patience",
          .standard = 900.0,
          .summary =
              "Seconds of waiting after which a demand goes ahead of newer ones that are no "
              "more urgent",
          .min = 0,
          .max = Time::max_seconds};
}

Parameter Backlog::urgency() {
  return {"urgency", 600.0, "Seconds of slack below which a deadline goes ahead of nearer work", 0,
          1e5};
}

Backlog::Kind Backlog::kind_of(const Demand& demand) {
  const auto end = [](NodeId station, std::optional<GroupId> group) {
    return group ? ~index_of(*group) : index_of(station);
  };
  return {end(demand.pickup, demand.pickup_group), end(demand.dropoff, demand.dropoff_group),
          demand.vehicle_class};
}

Backlog::Place Backlog::place(const View& view, DemandId id) const {
  const Demand& demand = view.demand(id);
  if (!demand.deadline) return {{-demand.priority}, id};
  if (late_[index_of(id)]) return {{-demand.priority, Due::late}, id};
  return {{-demand.priority, Due::in_time, *demand.deadline}, id};
}

Urgency Backlog::standing(const View& view, DemandId id) const {
  if (id == favoured_) return {-HUGE_VAL};
  const Place own = place(view, id);
  Urgency standing = own.first;
  // Overdue demands go by age and not by distance, so there is then nothing to gain by a delay.
  if (standing.due == Due::in_time) {
    return any_overdue_ || (last_pressing_ && own <= *last_pressing_) ? standing
                                                                      : Urgency{standing.rank};
  }
  if (any_overdue_ && overdue(view, id)) standing.time = view.demand(id).release;
  return standing;
}

void Backlog::update(const View& view) {
  late_.resize(view.released());
  for (; seen_ < view.released(); ++seen_) {
    const auto id = id_at<DemandId>(seen_);
    const Demand& demand = view.demand(id);
    has_pinned_ = has_pinned_ || demand.vehicle;
    if (!demand.deadline || demand.vehicle) continue;
    has_deadlines_ = true;
    in_time_.insert(place(view, id));
  }
  for (const DemandId id : withdrawn_) add(view, id);
  withdrawn_.clear();
  while (returns_seen_ < view.returned().size()) add(view, view.returned()[returns_seen_++]);
  any_overdue_ = !view.waiting().empty() && overdue(view, view.waiting().front());
  favoured_.reset();
}

void Backlog::add(const View& view, DemandId id) {
  if (const Place own = place(view, id); own.first.due == Due::in_time) in_time_.insert(own);
  if (index_of(id) < lined_up_) line_up(view, id);
}

void Backlog::line_up(const View& view, DemandId id) {
  const Place own = place(view, id);
  Line& line = lines_[kind_of(view.demand(id))];
  if (line.empty() || own < *line.begin()) {
    if (!line.empty()) heads_.erase(*line.begin());
    heads_.emplace(own, &line);
  }
  line.insert(own);
}

void Backlog::leave_line(const View& view, const Place& place) {
  const auto found = lines_.find(kind_of(view.demand(place.second)));
  if (found == lines_.end()) return;
  Line& line = found->second;
  line.erase(place);
  if (heads_.erase(place) > 0 && !line.empty()) heads_.emplace(*line.begin(), &line);
  if (line.empty()) lines_.erase(found);
}

void Backlog::give_up_deadline(const View& view, DemandId id) {
  const Place old = place(view, id);
  in_time_.erase(old);
  leave_line(view, old);
  late_[index_of(id)] = true;
  last_miss_ = view.now();
  if (index_of(id) < lined_up_) line_up(view, id);
}

std::vector<DemandId> Backlog::first(const View& view, std::size_t count,
                                     const std::function<Reply(DemandId)>& offer) {
  const std::span<const DemandId> waiting = view.waiting();
  for (auto id = std::ranges::lower_bound(waiting, id_at<DemandId>(lined_up_)); id != waiting.end();
       ++id) {
    line_up(view, *id);
  }
  lined_up_ = seen_;

  std::vector<DemandId> taken;
  const auto ask = [&](DemandId id) {
    const Reply reply = offer ? offer(id) : Reply::take;
    if (reply == Reply::take) taken.push_back(id);
    if (reply == Reply::stop) count = 0;
    return reply == Reply::take;
  };
  if (favoured_ && count > 0) ask(*favoured_);

  // Merges the lines: the heads are in order already, and each that is taken brings the next up.
  using Cursor = std::pair<Line::const_iterator, const Line*>;
  const auto later = [](const Cursor& a, const Cursor& b) { return *b.first < *a.first; };
  std::priority_queue<Cursor, std::vector<Cursor>, decltype(later)> followers;
  std::vector<Place> gone;
  for (auto head = heads_.begin();
       taken.size() < count && (head != heads_.end() || !followers.empty());) {
    Cursor cursor;
    if (followers.empty() || (head != heads_.end() && head->first < *followers.top().first)) {
      cursor = {head->second->begin(), head->second};
      ++head;
    } else {
      cursor = followers.top();
      followers.pop();
    }
    const DemandId id = cursor.first->second;
    if (!std::ranges::binary_search(waiting, id)) {
      gone.push_back(*cursor.first);
    } else if (id != favoured_ && !ask(id)) {
      continue;
    }
    if (++cursor.first != cursor.second->end()) followers.push(cursor);
  }
  for (const Place& place : gone) leave_line(view, place);
  return taken;
}

/// The clock starts when an overdue demand is first passed over, and it yields to all that is
/// released within the patience from then. So a burst of urgent work is never broken into.
bool Backlog::has_yielded_enough(const View& view, DemandId id, DemandId next) {
  const Time since = passed_over_.try_emplace(id, view.now()).first->second;
  if (view.demand(next).release <= since + patience_) return false;
  const bool all_in_time = last_miss_ < since && !late_[index_of(id)];
  return !all_in_time || place(view, next).first.due != Due::in_time;
}

void Backlog::review_oldest(const View& view) {
  if (!any_overdue_) return;
  const DemandId oldest = view.waiting().front();
  const DemandId next = first(view, 1).front();
  if (next != oldest && has_yielded_enough(view, oldest, next)) favoured_ = oldest;
}

bool Backlog::is_outranked(const View& view, DemandId id) {
  return !view.waiting().empty() &&
         place(view, first(view, 1).front()).first < place(view, id).first;
}

bool Backlog::may_give_way(const View& view, DemandId id) {
  return !overdue(view, id) ||
         (is_outranked(view, id) && !has_yielded_enough(view, id, first(view, 1).front()));
}

}  // namespace anchorsim::builtin
