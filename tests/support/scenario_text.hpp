// Loads a scenario from its text, with any files that it names, and never from the disk.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/framework/scenario/loader.hpp"
#include "support/refusal.hpp"

namespace anchorsim::test {

/// P1 and P2 are parking places, off the ends of the line A - B - C.
inline const std::string line_site = R"(layout:
  nodes:
    - {id: P1, x: 0, y: 2, anchor: true}
    - {id: P2, x: 8, y: 2, anchor: true}
    - {id: A, x: 0, y: 0}
    - {id: B, x: 4, y: 0}
    - {id: C, x: 8, y: 0}
  edges:
    - {from: P1, to: A}
    - {from: A, to: B}
    - {from: B, to: C}
    - {from: C, to: P2}
fleet: {count: 2, buffer: 1}
)";
inline const std::string line_scenario = line_site + "demands: {list: [{pickup: A, dropoff: C}]}\n";

/// As much of a PNG file as tells its size. Each side is below 128 pixels.
inline std::string png_of(char width, char height) {
  using namespace std::string_literals;
  return "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0"s + width + "\0\0\0"s + height + "IEND";
}

/// The scenario is called "s.yaml".
inline Scenario load_text(const std::string& text, const std::vector<std::string>& settings = {},
                          StoredFiles files = {}) {
  files["s.yaml"] = text;
  return ScenarioLoader("s.yaml", std::move(files)).load({settings});
}

inline std::string refusal_of_text(const std::string& text,
                                   const std::vector<std::string>& settings = {},
                                   const StoredFiles& files = {}) {
  return refusal_of([&] { load_text(text, settings, files); });
}

/// The nodes' ids, with a space between them.
inline std::string ids_in(const Scenario& scenario, const std::vector<NodeId>& nodes) {
  std::string ids;
  for (const NodeId node : nodes)
    ids.append(ids.empty() ? "" : " ").append(scenario.site.layout[node].id);
  return ids;
}

/// Each demand as "id@milliseconds pickup>dropoff", with a comma between them.
inline std::string demands_in(const Scenario& scenario) {
  std::string text;
  for (const Demand& demand : scenario.demands) {
    if (!text.empty()) text += ", ";
    text += demand.id + "@" + std::to_string(demand.release.ticks()) + " " +
            scenario.site.layout[demand.pickup].id + ">" + scenario.site.layout[demand.dropoff].id;
  }
  return text;
}

}  // namespace anchorsim::test
