// A scenario's keys, put together from its file, those that it extends, and overrides.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/scenario/files.hpp"

namespace anchorsim {

/// The newest `format` that this release reads.
constexpr int scenario_format = 1;

/// The scenario laid over those that it extends. Its paths are all from the scenario's own folder.
Yaml read_document(ScenarioFiles& files);

/// Applies overrides, each as "fleet.count=8", in order. Errors blame `--set`, but for the keys
/// that have another place in `origins`.
Yaml with_settings(Yaml document, const std::vector<std::string>& settings,
                   const std::map<std::string, std::string>& origins = {});

/// Refuses a newer format and unknown keys at the top level.
void check_top_level(const Yaml& document);

/// The values that name a layout, a picture or a table.
std::vector<Yaml> files_named_in(const Yaml& document);

/// The key that gives the source of the `layout` or `demands` section. There must be exactly one.
std::string source_of(const Yaml& section);

}  // namespace anchorsim
