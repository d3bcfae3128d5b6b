// Finds a fleet's classes by the names that users give them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/models/ids.hpp"

namespace anchorsim {

struct Fleet;
class Yaml;

/// In order. Empty for a fleet with no classes.
std::vector<std::string> class_names(const Fleet& fleet);

/// Letter case does not matter.
std::optional<ClassId> find_class(std::string_view name, const std::vector<std::string>& classes);

/// The class that a value names, if it is given. Throws InputError at its place if there is none.
std::optional<ClassId> read_class_name(const Yaml& name, const std::vector<std::string>& classes);

/// `class "frok" is not in the fleet; did you mean "fork"?`
std::string class_not_found(std::string_view name, const std::vector<std::string>& classes);

}  // namespace anchorsim
