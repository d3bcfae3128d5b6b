// How long work tells its caller how far it has got.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace anchorsim {

/// Hears how far a stage of some long work has got.
using Progress = std::function<void(std::string_view stage, std::size_t done, std::size_t total)>;

/// The observer that reports a simulation's deliveries to `progress`. Empty if that is.
inline std::function<void(std::size_t, std::size_t)> deliveries_to(const Progress& progress) {
  if (!progress) return {};
  return std::bind_front(progress, "delivered");
}

}  // namespace anchorsim
