#include "anchorsim/framework/layouts/opentcs_drawing.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/curves.hpp"
#include "anchorsim/models/course.hpp"

namespace anchorsim::opentcs {
namespace {

/// How far a point may be drawn from where the fit of the whole drawing would have it.
constexpr double fit_tolerance = 0.1;

/// The curve through a path's first point, its control points and its last. Empty if the editor
/// has no curve with that many.
std::vector<Bezier> curve_through(std::string_view type, const Bezier& p) {
  if (type == "POLYPATH") {
    std::vector<Bezier> lines;
    lines.reserve(p.size());
    for (std::size_t i = 1; i < p.size(); ++i) lines.push_back({p[i - 1], p[i]});
    return lines;
  }
  if (p.size() == 3) return {{p[0], p[1], p[1], p[2]}};
  if (p.size() == 4) return {p};
  if (p.size() == 7) return {{p[0], p[1], p[2], p[3]}, {p[3], p[4], p[5], p[6]}};
  return {};
}

}  // namespace

Drawing::Drawing(const Document& document, LayoutBuilder& builder)
    : document_(document), builder_(builder) {
  const auto unit = [&](const char* key) {
    const double metres =
        document.metres(document.model().child("visualLayout"), {key}).value_or(0);
    return metres == 0 ? 0.05 : metres;  // The editor's default.
  };
  unit_ = {unit("scaleX"), unit("scaleY")};
  for (const Element point : document.model().children("point")) {
    const std::optional<Arc::Point> at = document.drawn_position_of(point);
    drawn_.push_back(at ? Point(at->x, at->y) : place_of(id_at<NodeId>(drawn_.size())));
  }
  whole_ = best_fit();
}

/// The scale, turn and shift that leave the least squared error.
Drawing::Fit Drawing::best_fit() const {
  Point drawn_centre;
  Point centre;
  for (std::size_t i = 0; i < drawn_.size(); ++i) {
    drawn_centre += drawn_[i] / static_cast<double>(drawn_.size());
    centre += place_of(id_at<NodeId>(i)) / static_cast<double>(drawn_.size());
  }
  Point product;
  double spread = 0;
  for (std::size_t i = 0; i < drawn_.size(); ++i) {
    product += (place_of(id_at<NodeId>(i)) - centre) * std::conj(drawn_[i] - drawn_centre);
    spread += std::norm(drawn_[i] - drawn_centre);
  }
  const Point factor = spread > 0 ? product / spread : 1;
  return {factor, centre - drawn_centre * factor};
}

/// One that takes both ends of the arc to their nodes: a mere shift, else the whole drawing's.
std::optional<Drawing::Fit> Drawing::fit_for(const Arc& arc) const {
  const Point from = drawn_[index_of(arc.from)];
  const Point to = drawn_[index_of(arc.to)];
  const auto holds = [&](const Fit& fit, double tolerance) {
    return std::abs(fit(from) - place_of(arc.from)) <= tolerance &&
           std::abs(fit(to) - place_of(arc.to)) <= tolerance;
  };
  if (const Fit shift{1, place_of(arc.from) - from}; holds(shift, 0.005)) return shift;
  if (!holds(whole_, fit_tolerance)) return std::nullopt;
  builder_.note(
      "the drawing and the model place points differently, so curves are fitted to the model");
  return whole_;
}

std::optional<std::vector<Drawing::Point>> Drawing::control_points(Element path) const {
  std::vector<std::string_view> numbers;
  if (const Element layout = path.child("pathLayout")) {
    for (const Element point : layout.children("controlPoint")) {
      numbers.emplace_back(point.attribute("x").value());
      numbers.emplace_back(point.attribute("y").value());
    }
  } else {
    numbers = split(document_.drawn(path, "CONTROL_POINTS").attribute("value").value(), ",; ");
  }
  if (numbers.size() % 2 != 0) return std::nullopt;
  std::vector<Point> points;
  for (std::size_t i = 0; i < numbers.size(); i += 2) {
    const std::optional<double> x = parse_number(trimmed(numbers[i]));
    const std::optional<double> y = parse_number(trimmed(numbers[i + 1]));
    if (!x || !y) return std::nullopt;
    points.emplace_back(*x * unit_.real(), -*y * unit_.imag());  // On a screen y points down.
  }
  return points;
}

void Drawing::shape(Arc& arc, Element path) const {
  const std::string name = document_.name_of(path);
  const std::string_view type =
      path.child("pathLayout")
          .attribute("connectionType")
          .as_string(document_.drawn(path, "CONN_TYPE").attribute("value").as_string("DIRECT"));
  if (type == "DIRECT") return;
  if (type != "BEZIER" && type != "BEZIER_3" && type != "POLYPATH") {
    return builder_.note(
        "elbows and the like, whose course is not in the file, are taken as straight", name);
  }
  const std::size_t line = document_.line_of(path);
  std::optional<std::vector<Point>> points = control_points(path);
  if (!points) return follow_curve(arc, {}, name, line, builder_);

  // The editor cuts its positions to whole units, which leaves the control points of a straight
  // line up to two of them aside.
  const double noise = std::min(2 * std::max(unit_.real(), unit_.imag()), 0.1);
  const Point from = drawn_[index_of(arc.from)];
  const Point to = drawn_[index_of(arc.to)];
  const auto is_on_chord = [&](Point point) {
    return distance_to_segment({point.real(), point.imag()}, {from.real(), from.imag()},
                               {to.real(), to.imag()}) < noise;
  };
  if (std::all_of(points->begin(), points->end(), is_on_chord)) return;

  const std::optional<Fit> fit = fit_for(arc);
  if (!fit) {
    return builder_.note("curves between points that are drawn out of place are taken as straight",
                         name);
  }
  points->insert(points->begin(), from);
  points->push_back(to);
  Bezier placed;
  for (const Point point : *points) placed.push_back({(*fit)(point).real(), (*fit)(point).imag()});
  follow_curve(arc, curve_through(type, placed), name, line, builder_);

  const double expected = std::max(arc.length, straight_line(builder_[arc.from], builder_[arc.to]));
  if (drawn_length(builder_.layout(), arc) > 3 * expected) {
    builder_.note("curves drawn over three times as long as stated may have stray control points",
                  name);
  }
}

}  // namespace anchorsim::opentcs
