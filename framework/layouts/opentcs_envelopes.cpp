#include "anchorsim/framework/layouts/opentcs_envelopes.hpp"

#include <fmt/core.h>

#include <set>

#include "anchorsim/framework/layouts/shapes.hpp"

namespace anchorsim::opentcs {
namespace {

constexpr std::size_t most_overlaps = 100'000;
constexpr std::size_t most_vertices = 1000;

std::vector<Arc::Point> vertices_of(const Document& document, Element envelope) {
  std::vector<Arc::Point> corners;
  for (const Element vertex : envelope.children("vertex")) {
    const auto [x, y] = std::pair(document.metres(vertex, {"x"}), document.metres(vertex, {"y"}));
    if (!x || !y || std::hypot(*x, *y) > LayoutLimits::metres)
      document.fail(vertex, "a vertex of an envelope needs an x and a y on the site");
    if (corners.size() == most_vertices)
      document.fail(vertex, fmt::format("an envelope has over {} vertices", most_vertices));
    corners.push_back({*x, *y});
  }
  if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
  return corners;
}

}  // namespace

std::vector<std::pair<std::string, std::string>> overlapping_envelopes(const Document& document) {
  std::set<std::string> keys;
  for (const Element vehicle : document.model().children("vehicle"))
    keys.insert(document.text_of(vehicle, "envelopeKey"));
  std::vector<std::string> owners;
  std::vector<std::vector<Arc::Point>> polygons;
  for (const Element element : document.model().children()) {
    for (const Element envelope : element.children("vehicleEnvelope")) {
      if (!keys.contains(document.text_of(envelope, "key"))) continue;
      std::vector<Arc::Point> corners = vertices_of(document, envelope);
      if (corners.size() < 3) continue;
      owners.push_back(document.name_of(element));
      polygons.push_back(std::move(corners));
    }
  }
  const auto pairs = overlapping_pairs(polygons, most_overlaps);
  if (pairs.size() >= most_overlaps)
    document.fail(document.model(), fmt::format("over {} envelopes overlap", most_overlaps));
  std::set<std::pair<std::string, std::string>> names;
  for (const auto& [a, b] : pairs) {
    if (owners[a] != owners[b]) names.emplace(owners[a], owners[b]);
  }
  return {names.begin(), names.end()};
}

}  // namespace anchorsim::opentcs
