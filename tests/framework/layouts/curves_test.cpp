#include <cmath>
#include <complex>
#include <functional>
#include <numbers>

#include "anchorsim/models/course.hpp"
#include "anchorsim/models/random.hpp"
#include "reading.hpp"

namespace anchorsim::test {
namespace {

using Place = std::complex<double>;
using Places = std::vector<Place>;

Places course_places(const Layout& layout) {
  Places places;
  for (const Arc::Point point : course_of(layout, layout.arcs.at(0)))
    places.emplace_back(point.x, point.y);
  return places;
}

/// How far the furthest of `points` is from the polyline.
double furthest_from(const Places& line, const Places& points) {
  double furthest = 0;
  for (const Place point : points) {
    double nearest = 1e9;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Place step = line[i] - line[i - 1];
      const double share = std::clamp(((point - line[i - 1]) / step).real(), 0.0, 1.0);
      nearest = std::min(nearest, std::abs(line[i - 1] + share * step - point));
    }
    furthest = std::max(furthest, nearest);
  }
  return furthest;
}

/// Holds the first arc to a curve whose parameter runs from 0 to 1.
void check_follows(const Layout& layout, const std::function<Place(double)>& curve) {
  const Places course = course_places(layout);
  Places exact;
  for (int i = 0; i <= 500; ++i) exact.push_back(curve(i / 500.0));
  CHECK(furthest_from(course, exact) <= 0.01);
  CHECK(furthest_from(exact, course) <= 0.01);
  const auto degrees_between = [](Place a, Place b) {
    return std::abs(std::arg(a / b)) * 180 / std::numbers::pi;
  };
  CHECK(degrees_between(course[1] - course[0], curve(1e-6) - curve(0)) <= 1);
  CHECK(degrees_between(course[course.size() - 2] - course.back(), curve(1 - 1e-6) - curve(1)) <=
        1);
}

Place cubic_at(const Places& p, double t) {
  const double s = 1 - t;
  return s * s * s * p[0] + 3 * s * s * t * p[1] + 3 * s * t * t * p[2] + t * t * t * p[3];
}

/// One edge from A to B, whose trajectory has these keys.
std::string lif_curve_text(Place a, Place b, std::string_view trajectory) {
  return fmt::format(R"(layouts:
- nodes:
  - {{nodeId: A, nodePosition: {{x: {}, y: {}}}, mapId: m, vehicleTypeNodeProperties: [{{vehicleTypeId: v}}]}}
  - {{nodeId: B, mapId: m, nodePosition: {{x: {}, y: {}}}, vehicleTypeNodeProperties: [{{vehicleTypeId: v}}]}}
  edges:
  - {{edgeId: e, startNodeId: A, endNodeId: B, vehicleTypeEdgeProperties: [{{vehicleTypeId: v, trajectory: {{{}}}}}]}}
)",
                     a.real(), a.imag(), b.real(), b.imag(), trajectory);
}

std::string trajectory_of(int degree, std::string_view knots, const Places& points) {
  std::string text = fmt::format("degree: {}, knotVector: [{}], controlPoints: [", degree, knots);
  for (const Place p : points) text += fmt::format("{{x: {}, y: {}}}, ", p.real(), p.imag());
  return text + "]";
}

ImportedLayout read_cubic(const Places& p) {
  return read_map(lif_curve_text(p[0], p[3], trajectory_of(3, "0, 0, 0, 0, 1, 1, 1, 1", p)));
}

std::string quarter_circle(double radius) {
  return lif_curve_text(
      {radius, 0}, {0, radius},
      fmt::format("degree: 2, knotVector: [0, 0, 0, 1, 1, 1], controlPoints: "
                  "[{{x: {0}, y: 0}}, {{x: {0}, y: {0}, weight: {1}}}, {{x: 0, y: {0}}}]",
                  radius, std::sqrt(0.5)));
}

/// A two-way path from A (0, 0) to B (4, 2), in a drawing of 100 by 50 mm a unit. A third point
/// settles how the drawing lies on the model.
std::string plant_with(std::string_view type, const Places& controls,
                       const Places& drawn = {{0, 0}, {4, 2}, {0, 6}}) {
  const Places model{{0, 0}, {4, 2}, {0, 6}};
  std::string text = R"(<model><visualLayout scaleX="100" scaleY="50"/>)";
  for (std::size_t i = 0; i < 3; ++i) {
    text += fmt::format(R"(<point name="{}" positionX="{}" positionY="{}">)"
                        R"(<pointLayout positionX="{}" positionY="{}"/></point>)",
                        "ABC"[i], model[i].real() * 1000, model[i].imag() * 1000,
                        drawn[i].real() * 1000, drawn[i].imag() * 1000);
  }
  text += fmt::format(R"(<path name="p" sourcePoint="A" destinationPoint="B" )"
                      R"(maxReverseVelocity="1000"><pathLayout connectionType="{}">)",
                      type);
  for (const Place p : controls)
    text += fmt::format(R"(<controlPoint x="{}" y="{}"/>)", p.real(), p.imag());
  return text + "</pathLayout></path></model>";
}

}  // namespace

TEST_CASE("a LIF quarter circle is followed to 1 cm and 1 degree, with few points") {
  const auto row = GENERATE(table<double, std::size_t>({{0.05, 4}, {0.5, 7}, {2, 11}, {50, 55}}));
  const double radius = std::get<0>(row);
  const ImportedLayout site = read_map(quarter_circle(radius));
  check_follows(site.layout,
                [&](double t) { return std::polar(radius, t * std::numbers::pi / 2); });
  CHECK(site.layout.arcs[0].via.size() <= std::get<1>(row));
  CHECK(site.notes.empty());
}

TEST_CASE("random cubic curves are followed, loops and cusps included") {
  Random random(1, "curves");
  for (int i = 0; i < 150; ++i) {
    const double step = i % 3 == 0 ? 0.05 : 1;
    Places points;
    for (int j = 0; j < 4; ++j) {
      const auto x = static_cast<double>(random.below(7));
      points.push_back(step * Place(x, static_cast<double>(random.below(7))));
    }
    if (points[0] == points[3]) continue;
    INFO(trajectory_of(3, "", points));
    check_follows(read_cubic(points).layout, [&](double t) { return cubic_at(points, t); });
  }
}

TEST_CASE("a LIF spline of several spans, whose knots are not clamped") {
  const std::string curve =
      trajectory_of(2, "0, 1, 2, 3, 4, 5, 6", {{-2, 0}, {2, 0}, {2, 4}, {6, 4}});
  check_follows(read_map(lif_curve_text({0, 0}, {4, 4}, curve)).layout, [](double t) {
    const auto bend = [](double u) { return Place(4 * u - 2 * u * u, 2 * u * u); };
    return t < 0.5 ? bend(2 * t) : Place(4, 4) - bend(2 - 2 * t);
  });
}

TEST_CASE("a LIF curve that is straight gets no via, and a polyline keeps its corners only") {
  CHECK(arc_lines(read_cubic({{0, 0}, {1, 1}, {2, 2.002}, {6, 6}}).layout) == Lines{"A>B"});
  CHECK(arc_lines(read_cubic({{0, 0}, {0, 0}, {6, 0}, {6, 0}}).layout) == Lines{"A>B"});
  const std::string corner =
      trajectory_of(1, "0, 0, 1, 2, 3, 4, 4", {{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}});
  CHECK(arc_lines(read_map(lif_curve_text({0, 0}, {2, 2}, corner)).layout) == Lines{"A>B (2, 0)"});
}

TEST_CASE("a LIF curve that does not run from its edge's start to its end") {
  const std::string curve = trajectory_of(1, "0, 0, 1, 2, 3, 3", {{0, 0}, {2, 0}, {2, 2}, {4, 2}});
  CHECK(arc_lines(read_map(lif_curve_text({4, 2}, {0, 0}, curve)).layout) ==
        Lines{"A>B (2, 2) (2, 0)"});

  const ImportedLayout beside = read_map(lif_curve_text({0, 0.05}, {4, 2.05}, curve));
  CHECK(arc_lines(beside.layout) == Lines{"A>B (2, 0.05) (2, 2.05)"});
  CHECK(beside.notes ==
        Lines{R"(curves that end just beside their nodes are moved to meet them: "e")"});

  const ImportedLayout far = read_map(lif_curve_text({0, 0}, {5, 2}, curve));
  CHECK(arc_lines(far.layout) == Lines{"A>B"});
  CHECK(far.notes == Lines{R"(curves that miss their nodes are taken as straight: "e")"});

  const ImportedLayout lift =
      read_map(edited(lif_curve_text({0, 0}, {4, 2}, curve), "B, mapId: m", "B, mapId: up"));
  CHECK(arc_lines(lift.layout) == Lines{"A>B 6 m 10 s"});
  CHECK_THAT(notes_of(lift), ContainsSubstring("curves between levels"));
}

TEST_CASE("a curve that is far too large is refused") {
  CHECK_THAT(refusal_of(quarter_circle(GENERATE(1e5, 9e6))),
             ContainsSubstring("site:6: the curve of") && ContainsSubstring("over 1000 points"));
}

TEST_CASE("openTCS control points are in the drawing's units, with y down") {
  const ImportedLayout poly = read_map(plant_with("POLYPATH", {{10, 0}, {10, -40}}));
  CHECK(arc_lines(poly.layout) == Lines{"A>B (1, 0) (1, 2)", "B>A 1 m/s (1, 2) (1, 0)"});
  CHECK(poly.notes.empty());

  check_follows(read_map(plant_with("BEZIER", {{20, 0}, {40, 20}})).layout, [](double t) {
    return cubic_at({{0, 0}, {2, 0}, {4, -1}, {4, 2}}, t);
  });
  check_follows(read_map(plant_with("BEZIER", {{40, 0}})).layout, [](double t) {
    return cubic_at({{0, 0}, {4, 0}, {4, 0}, {4, 2}}, t);
  });
  check_follows(
      read_map(plant_with("BEZIER_3", {{10, 0}, {20, 0}, {20, -20}, {20, -40}, {30, -40}})).layout,
      [](double t) {
        return t < 0.5 ? cubic_at({{0, 0}, {1, 0}, {2, 0}, {2, 1}}, 2 * t)
                       : cubic_at({{2, 1}, {2, 2}, {3, 2}, {4, 2}}, 2 * t - 1);
      });
}

TEST_CASE("an openTCS curve of version 0.0.2") {
  const std::string text = edited(layout_fixture("opentcs-0.0.2.xml"), "</visualLayout>", R"(
<modelLayoutElement visualizedObjectName="A-B">
  <property name="CONN_TYPE" value="BEZIER"/><property name="CONTROL_POINTS" value="20,-80;100,-80;"/>
</modelLayoutElement></visualLayout>)");
  check_follows(read_map(text).layout, [](double t) {
    return cubic_at({{1, 2}, {1, 4}, {5, 4}, {5, 2}}, t);
  });
  CHECK_THAT(notes_of(read_map(edited(text, "100,-80", "100"))), ContainsSubstring("malformed"));
}

TEST_CASE("an openTCS curve that the editor left straight gets no via") {
  for (const Places& controls :
       {Places{{13, -13}, {26, -26}}, Places{{13, -14}, {26, -27}}, Places{}}) {
    const ImportedLayout plant = read_map(plant_with("BEZIER", controls));
    CHECK(arc_lines(plant.layout) == Lines{"A>B", "B>A 1 m/s"});
    CHECK(plant.notes.empty());
  }
}

TEST_CASE("an openTCS drawing is laid on the model, or not trusted") {
  const ImportedLayout shifted =
      read_map(plant_with("POLYPATH", {{140, 0}}, {{10, 0}, {14, 2}, {9, 9}}));
  CHECK(arc_lines(shifted.layout)[0] == "A>B (4, 0)");
  CHECK(shifted.notes.empty());

  // Twice the size, and a quarter turn round.
  const ImportedLayout turned =
      read_map(plant_with("POLYPATH", {{0, -160}}, {{0, 0}, {-4, 8}, {-12, 0}}));
  CHECK(arc_lines(turned.layout)[0] == "A>B (4, 0)");
  CHECK_THAT(notes_of(turned), ContainsSubstring("fitted to the model"));

  const ImportedLayout sketch =
      read_map(plant_with("POLYPATH", {{10, 0}}, {{0, 0}, {1, 1}, {0, 1}}));
  CHECK(arc_lines(sketch.layout)[0] == "A>B");
  CHECK(sketch.notes ==
        Lines{R"(curves between points that are drawn out of place are taken as straight: "p")"});

  CHECK_THAT(notes_of(read_map(plant_with("POLYPATH", {{400, 0}}))), ContainsSubstring("stray"));
  CHECK_THAT(notes_of(read_map(plant_with("ELBOW", {}))), ContainsSubstring("elbows and the like"));
}

}  // namespace anchorsim::test
