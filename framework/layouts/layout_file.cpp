#include "anchorsim/framework/layouts/layout_file.hpp"

#include <fmt/core.h>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/own_format.hpp"

namespace anchorsim {
namespace {

bool is_xml(std::string_view text) { return trimmed(text).starts_with('<'); }

ImportedLayout read_own_layout_file(const Yaml& document, const LayoutOptions& options) {
  const Yaml version = document["format"];
  if (version && version.integer(1, 1'000'000) > layout_file_version) {
    version.fail(fmt::format("is in layout format {}, and this release reads up to {}; upgrade",
                             version.text(), layout_file_version));
  }
  document.allow_only(
      {"format", "levels", "nodes", "edges", "lifts", "zones", "aliases", "groups", "walls"});
  return read_inline_layout(document, options);
}

}  // namespace

ImportedLayout read_layout_text(std::string_view text, const std::string& name,
                                const LayoutOptions& options) {
  LayoutBuilder builder(name, options);
  if (text.size() > LayoutLimits::bytes) {
    builder.fail(0, fmt::format("is larger than the limit of {} MB", LayoutLimits::bytes >> 20U));
  }
  if (trimmed(text).empty()) builder.fail(0, "is empty");
  if (is_drawn_map(text)) return read_drawn_map(text, name, options);
  if (is_xml(text)) return read_opentcs(text, builder);
  if (is_kiva_map(text)) return read_kiva_map(text, builder);
  if (is_movingai_map(text)) return read_movingai_map(text, builder);

  const auto refuse_site = [&] {
    builder.fail(0,
                 "is a site of the Open-RMF Site Editor, a format that is not read; export its "
                 "navigation graph, and name that");
  };
  const std::string_view start = trimmed(text).substr(0, 200);
  if (start.starts_with('(') && start.find("format_version") != std::string_view::npos)
    refuse_site();

  const Yaml document = Yaml::parse(text, name);
  if (document.is_map()) {
    if (document["format_version"] && document["properties"]) refuse_site();
    if (document["layouts"] || document["origins"]) return read_lif(document, builder);
    if (document["features"]) return read_nav2(document, builder);
    if (document["nodes"] || document["edges"]) return read_own_layout_file(document, options);
    if (document["levels"].is_map()) {
      return is_rmf_navigation_graph(document) ? read_rmf_navigation_graph(document, builder)
                                               : read_rmf(document, builder);
    }
    if (document["rmf_fleet"]) {
      builder.fail(0,
                   "is an Open-RMF fleet configuration, which has no lanes; name the fleet's "
                   "navigation graph or building file, and give this one to init as --fleet");
    }
  }
  if (has_scenario_keys(document)) {
    const Yaml section = document["layout"];
    if (!section.is_map() || !section["nodes"]) {
      builder.fail(0, "is a scenario with no nodes of its own; name a layout file");
    }
    ImportedLayout result = read_inline_layout(section, options);
    result.notes.emplace_back("this is a scenario; its edits, lists and settings are not read");
    return result;
  }
  builder.fail(0,
               "is not a layout in a known format: openTCS, VDMA LIF, Open-RMF, Nav2, Kiva, "
               "MovingAI, a drawn map, or nodes and edges");
}

ImportedLayout read_layout_file(const std::filesystem::path& file, const LayoutOptions& options) {
  return read_layout_text(read_text(file, LayoutLimits::bytes), file.string(), options);
}

bool has_scenario_keys(const Yaml& document) {
  if (!document.is_map()) return false;
  for (const char* key :
       {"extends", "layout", "fleet", "demands", "disturbances", "planner", "study", "seed"}) {
    if (document[key]) return true;
  }
  return false;
}

bool is_scenario_file(const std::filesystem::path& file) {
  const std::string text = read_text(file, Yaml::max_bytes);
  if (is_drawn_map(text) || is_xml(text) || is_kiva_map(text) || is_movingai_map(text))
    return false;
  return has_scenario_keys(Yaml::parse(text, file.string()));
}

}  // namespace anchorsim
