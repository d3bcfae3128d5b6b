// The courses of openTCS paths, which only the editor's drawing of the plant gives.
#pragma once

#include <complex>
#include <optional>
#include <vector>

#include "anchorsim/framework/layouts/opentcs_document.hpp"

namespace anchorsim::opentcs {

/// The drawing has its own places for the points, and its own unit for control points.
class Drawing {
 public:
  /// `builder` has a node for each point by now, and no others.
  Drawing(const Document& document, LayoutBuilder& builder);

  /// Gives `arc` the course of `path`, or makes a note of why the drawing cannot be trusted.
  void shape(Arc& arc, Element path) const;

 private:
  using Point = std::complex<double>;

  /// Takes a place in the drawing to the model.
  struct Fit {
    Point factor = 1;
    Point shift;

    Point operator()(Point drawn) const { return drawn * factor + shift; }
  };

  Point place_of(NodeId node) const { return {builder_[node].x, builder_[node].y}; }
  Fit best_fit() const;
  std::optional<Fit> fit_for(const Arc& arc) const;
  /// In metres of the drawing. Nothing if they are malformed.
  std::optional<std::vector<Point>> control_points(Element path) const;

  const Document& document_;
  LayoutBuilder& builder_;
  Point unit_;                ///< The metres that a control point's x and y count.
  std::vector<Point> drawn_;  ///< By NodeId.
  Fit whole_;
};

}  // namespace anchorsim::opentcs
