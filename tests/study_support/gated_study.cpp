#include "study_support/gated_study.hpp"

#include <array>
#include <fstream>
#include <stdexcept>

namespace anchorsim::test {
namespace {

const std::array<std::string, 2> gate_names{"first \"gate\"", "gate's $(second); x"};
const std::string gated_scenario_name = "what 'if'.yaml";
const std::string gated_plugin_name = "a \"gate's\" plugin.so";

}  // namespace

GatedStudy::GatedStudy() : folder_(scratch_ / "Bob's \"100%a\" $HOME \\ study") {
  std::filesystem::create_directory(folder_);
  std::filesystem::copy_file(build_path("tests/bin/gate_plugin.so"), folder_ / gated_plugin_name);
  const std::string header = "type octile\nheight 3\nwidth 5\nmap\n";
  std::ofstream(folder_ / "open floor.map") << header << ".....\n.....\n.....\n";
  std::ofstream(folder_ / "it's \"racked\".map") << header << ".....\n.@.@.\n.....\n";
  std::ofstream(folder_ / gated_scenario_name) << R"(
layout: {file: open floor.map, stations: ["0_0", "2_1", "4_2"]}
fleet: {count: 2, buffer: 0.7}
demands: {generate: {count: 10, per_hour: 900}}
planner: {anchor: gated}
)";
}

std::vector<std::string> GatedStudy::command(const std::string& output,
                                             const std::vector<std::string>& more) const {
  std::vector<std::string> words{build_path("bin/anchorsim"),
                                 "sweep",
                                 gated_scenario_name,
                                 "--plugin",
                                 gated_plugin_name,
                                 "--vary",
                                 "planner.anchor.gate=" + gate_names[0] + ',' + gate_names[1],
                                 "--vary",
                                 "layout.file=open floor.map,it's \"racked\".map",
                                 "--replications",
                                 "2",
                                 "-o",
                                 output};
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

Outcome GatedStudy::sweep(const std::string& output, const std::vector<std::string>& more) const {
  return execute(command(output, more), folder_);
}

void GatedStudy::close(int gate) const { std::ofstream(folder_ / gate_names.at(gate)) << "closed"; }

void GatedStudy::open(int gate) const { std::filesystem::remove(folder_ / gate_names.at(gate)); }

std::size_t GatedStudy::begun(int gate) const {
  const std::filesystem::path tally = folder_ / (gate_names.at(gate) + ".tally");
  return exists(tally) ? file_size(tally) : 0;
}

void GatedStudy::recount() const {
  for (const std::string& name : gate_names) std::filesystem::remove(folder_ / (name + ".tally"));
}

std::string GatedStudy::views(const std::string& output) const {
  const Outcome rows =
      execute({"sqlite3", "-readonly", "-quote", output,
               "SELECT * FROM settings; SELECT * FROM runs; SELECT * FROM summary"},
              folder_);
  if (rows.status != 0 || rows.out.empty()) throw std::runtime_error("sqlite3 failed: " + rows.err);
  return rows.out;
}

}  // namespace anchorsim::test
