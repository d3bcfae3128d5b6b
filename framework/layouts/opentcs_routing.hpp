// The directions that an openTCS plant model closes by an infinite routing cost.
#pragma once

#include <string>

#include "anchorsim/framework/layouts/opentcs_document.hpp"

namespace anchorsim::opentcs {

/// Costs are given for each routing group of vehicles. This holds those of one group: the one that
/// LayoutOptions::graph names, else the one with the fewest closed directions.
class Routing {
 public:
  struct Closed {
    bool forward = false;
    bool reverse = false;
  };

  Routing(const Document& document, LayoutBuilder& builder);

  /// Notes the path's other costs as ignored.
  Closed closed_on(Element path) const;

 private:
  const Document& document_;
  LayoutBuilder& builder_;
  std::string group_;
};

}  // namespace anchorsim::opentcs
