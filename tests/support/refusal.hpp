// The message with which bad input is refused.
#pragma once

#include <string>

#include "anchorsim/models/error.hpp"

namespace anchorsim::test {

/// What the InputError says that `action` throws, or "accepted".
template <class Action>
std::string refusal_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace anchorsim::test
