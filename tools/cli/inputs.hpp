// What several commands do with their input files.
#pragma once

#include <filesystem>
#include <vector>

#include "anchorsim/planner/registry.hpp"

namespace anchorsim::cli {

/// The built-in rules, and those of each --plugin.
Registry load_rules(const std::vector<std::filesystem::path>& plugins);

/// Throws InputError if the two are one file: --force is no reason to lose the input.
void refuse_to_replace(const std::filesystem::path& input, const std::filesystem::path& output);

}  // namespace anchorsim::cli
