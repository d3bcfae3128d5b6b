// The directions that an openTCS plant model closes by an infinite routing cost.
#pragma once

#include <string>

#include "anchorsim/framework/layouts/graph_choice.hpp"
#include "anchorsim/framework/layouts/opentcs_document.hpp"

namespace anchorsim::opentcs {

/// The routing group of a vehicle.
std::string group_of(const Document& document, Element vehicle);

/// Costs are given for each routing group of vehicles. Each group is a graph, and the largest is
/// the one with the fewest closed directions.
class Routing {
 public:
  struct Closed {
    bool forward = false;
    bool reverse = false;
  };

  Routing(const Document& document, LayoutBuilder& builder, GraphChoice& groups);

  /// Notes the costs that no chosen group heeds as ignored.
  Closed closed_on(Element path, const std::string& group) const;

 private:
  const Document& document_;
  LayoutBuilder& builder_;
  const GraphChoice& groups_;
};

}  // namespace anchorsim::opentcs
