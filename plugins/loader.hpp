// Loads users' rules from shared libraries and Python files.
#pragma once

#include <filesystem>

#include "anchorsim/planner/registry.hpp"

namespace anchorsim {

/// Runs the file's code and adds its rules to `registry`. The code stays loaded until the process
/// ends. Throws InputError, and then leaves the registry as it was.
void load_plugin(const std::filesystem::path& file, Registry& registry);

/// The source of the user's own modules that a loaded plugin imports. Empty for a compiled one.
std::string code_imported_by(const std::filesystem::path& file);

}  // namespace anchorsim
