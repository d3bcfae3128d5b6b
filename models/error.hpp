// The error that blames the user's input rather than the program.
#pragma once

#include <stdexcept>

namespace anchorsim {

/// Bad input or usage. The message is one line: the file, the place, the cause and the way out.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace anchorsim
