// The pieces of an Open-RMF building file, and where each floor's drawing lies in metres.
#pragma once

#include <complex>
#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/layouts/builder.hpp"

namespace anchorsim::rmf {

using Point = std::complex<double>;

/// Takes a point from a floor's own coordinates to the building's, in metres with y up.
using Frame = std::function<Point(Point)>;

/// The frame of each floor, by its name.
std::map<std::string, Frame> frames_of(const Yaml& building, LayoutBuilder& builder);

/// The item of a vertex, lane or other list. Throws InputError if the list is too short.
const Yaml& field(const Yaml& list, std::size_t index);

/// The first two items of a vertex or fiducial.
Point position_of(const Yaml& list);

/// The index of the vertex at one `end`, 0 or 1, of a lane or measurement.
std::size_t end_of(const Yaml& edge, std::size_t end, std::size_t vertex_count);

/// The value of a vertex's or edge's parameter, which is written as [type, value]; null if absent.
Yaml parameter(const Yaml& list, std::string_view key);

}  // namespace anchorsim::rmf
