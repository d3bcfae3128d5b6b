// What a command tells its caller while it works.
//
// Each command of this room has a header of its own, with the same four parts: a request, a result,
// a function from the one to the other, and `to_json` for the result. The function does all the
// checking and all the work. It prints nothing, and throws InputError for a bad request.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/models/error.hpp"

namespace anchorsim::api {

class Observer {
 public:
  virtual ~Observer() = default;

  /// Something in the input was dropped or is doubtful, and the command goes on.
  virtual void warn(const Message& message) = 0;
  /// News that needs no action, such as that a study goes on from earlier runs.
  virtual void note(const Message& message) = 0;
  /// Called for every item, so it must be quick. It may throw to give a run up.
  virtual void progress(std::string_view stage, std::size_t done, std::size_t total) = 0;
  /// Asked often by a command that has work to save before it stops, as a sweep has. From the first
  /// call on, the observer must leave the stopping to that command.
  virtual bool interrupted() = 0;

  void warn_of_each(const std::vector<std::string>& messages) {
    for (const std::string& message : messages) warn(message);
  }
};

}  // namespace anchorsim::api
