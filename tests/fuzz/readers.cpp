#include "fuzz/readers.hpp"

#include <map>
#include <stdexcept>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/own_format.hpp"
#include "anchorsim/framework/records/demands/flows.hpp"
#include "anchorsim/framework/records/demands/readers.hpp"
#include "anchorsim/framework/records/timetables/timetable_file.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/models/error.hpp"
#include "framework/layouts/listing.hpp"

namespace anchorsim::fuzz {
namespace {

const std::string file_name = "input";
const std::string small_map = "e..e\nr..r\ne..e\n";

/// Whatever is read must also survive `convert`.
void check_conversion(const ImportedLayout& source) {
  const std::string converted = layout_as_yaml(source);
  try {
    const Layout again = read_layout_text(decode_text(converted, "out"), "out").layout;
    if (test::all_lines(again) == test::all_lines(source.layout)) return;
  } catch (const InputError& error) {
    throw std::logic_error(std::string("the converted layout is refused: ") + error.what());
  }
  throw std::logic_error("the converted layout reads back differently");
}

void any_layout(const std::string& bytes) {
  check_conversion(read_layout_text(decode_text(bytes, file_name), file_name));
}

void plant_model(const std::string& bytes) {
  LayoutBuilder builder(file_name, {});
  check_conversion(read_opentcs(decode_text(bytes, file_name), builder));
  LayoutBuilder survey(file_name, {.survey = true});
  read_opentcs(decode_text(bytes, file_name), survey);
}

void fleet_config(const std::string& bytes) {
  read_fleet_file(decode_text(bytes, file_name), file_name);
}

template <ImportedLayout (*Read)(const Yaml&, LayoutBuilder&)>
void route_graph(const std::string& bytes) {
  LayoutBuilder builder(file_name, {});
  const Yaml document = Yaml::parse(decode_text(bytes, file_name), file_name);
  check_conversion(Read(document, builder));
  LayoutBuilder survey(file_name, {.survey = true});
  Read(document, survey);
}

/// The scenario can name two stored files, and none on disk.
void scenario(const std::string& bytes) {
  ScenarioLoader loader(file_name, {{file_name, bytes},
                                    {"site.map", small_map},
                                    {"orders.csv", "release,pickup,dropoff\n0,0_0,3_2\n"}});
  const Draft draft = loader.draft();
  // Large scenarios are sound input, but would take all the fuzzer's time.
  const bool is_small = draft.scenario.site.layout.nodes.size() <= 200 &&
                        (!draft.generator || draft.generator->count <= 1000);
  if (is_small) loader.load();
}

const ImportedLayout& small_site() {
  static const ImportedLayout site = read_drawn_map(small_map, "site.map");
  return site;
}

template <class Read>
void on_small_site(const Read& read) {
  const ImportedLayout& site = small_site();
  const NodeNames names(site.layout);
  std::vector<std::string> warnings;
  read(DemandContext{site.layout, names, site.stations, 2, {}, warnings});
}

void demands(const std::string& bytes) {
  on_small_site([&](const auto& context) { read_demand_file(bytes, file_name, {}, context); });
}

void flows(const std::string& bytes) {
  on_small_site([&](const auto& context) { read_flow_table(bytes, file_name, context); });
}

void workbook(const std::string& bytes) { demands(zip_of(bytes)); }

void timetable(const std::string& bytes) {
  try {
    read_timetable(bytes, file_name);
  } catch (const InputError&) {
    read_timetable(bytes, file_name, {.layout = &small_site().layout});
  }
}

}  // namespace

bool accepts(std::string_view reader, const std::string& bytes) {
  static const std::map<std::string_view, void (*)(const std::string&)> readers{
      {"grid", any_layout},
      {"nodes", any_layout},
      {"opentcs", plant_model},
      {"lif", route_graph<read_lif>},
      {"rmf", route_graph<read_rmf>},
      {"rmf_navigation", route_graph<read_rmf_navigation_graph>},
      {"rmf_fleet", fleet_config},
      {"nav2", route_graph<read_nav2>},
      {"scenario", scenario},
      {"table", demands},
      {"flows", flows},
      {"tasks", demands},
      {"workbook", workbook},
      {"timetable", timetable},
      {"mapf", timetable}};
  try {
    readers.at(reader)(bytes);
    return true;
  } catch (const InputError& error) {
    const std::string message = error.what();
    if (message.find('\n') == std::string::npos) return false;
    throw std::logic_error("the error is not one line: " + message);
  }
}

}  // namespace anchorsim::fuzz
