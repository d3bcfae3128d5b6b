// The variants of a study, in groups that differ only in how many vehicles they have.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "anchorsim/framework/store/study_plan.hpp"

namespace anchorsim {

inline constexpr std::string_view fleet_key = "fleet.count";

/// Whether the key is the count of the fleet, or of one of its classes.
bool is_size_key(std::string_view key);

/// The sum of the variant's values for such keys.
std::size_t varied_vehicles(const StudyPlan& plan, std::size_t variant);

/// The variants in groups that differ only in the keys that `differs` picks.
std::vector<std::vector<std::size_t>> variants_alike(const StudyPlan& plan,
                                                     bool (*differs)(std::string_view key));

/// Those that differ only in the counts, each group from the smallest fleet up.
std::vector<std::vector<std::size_t>> fleet_ladders(const StudyPlan& plan);

}  // namespace anchorsim
