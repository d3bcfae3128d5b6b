// Tells whether two plans would give the same runs, so that results are never mixed.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/store/study_plan.hpp"

namespace anchorsim {

/// Sixteen hexadecimal digits. It guards against accidents, not against forgery.
std::string digest_of(std::string_view bytes);

std::vector<PluginMark> marks_of(const std::vector<std::filesystem::path>& plugins);
/// Whether they are the same code, under whatever names.
bool same_plugins(const std::vector<PluginMark>& a, const std::vector<PluginMark>& b);

/// The same for plans that differ only in their replications and targets.
std::string token_of(const StudyPlan& plan);

/// The first thing that differs, but for those two, as in `the file "site.yaml"`.
std::optional<std::string> what_changed(const StudyPlan& before, const StudyPlan& after);

}  // namespace anchorsim
