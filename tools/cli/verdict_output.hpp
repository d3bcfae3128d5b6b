// Prints a verdict, for people or as JSON.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/verify/verdict.hpp"

namespace anchorsim::cli {

/// What a verdict is about.
struct CheckedFile {
  std::vector<std::string> vehicles;  ///< Names, by VehicleId.
  std::vector<std::string> levels;
  std::string origin;              ///< The date and time of time 0, if there is one.
  std::vector<double> buffers;     ///< By vehicle.
  std::string checks;              ///< What was checked, in words.
  std::vector<std::string> zones;  ///< Names.
};

/// As "buffer 1 m". If they differ, their range and the least margin.
std::string buffers_text(const Verdict& verdict, const std::vector<double>& buffers);

void print_verdict(const Verdict& verdict, const CheckedFile& file, std::optional<double> near_miss,
                   bool slack);
void print_verdict_json(const Verdict& verdict, const CheckedFile& file, bool slack);

}  // namespace anchorsim::cli
