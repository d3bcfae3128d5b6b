// Fills a request of framework/api from the dict that a function of _commands.py has made.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

#include "anchorsim/framework/api/inputs.hpp"
#include "call.hpp"

namespace anchorsim::python {

/// Python has checked the types of the values. Everything here needs the interpreter's lock.
class RequestReader {
 public:
  RequestReader(Call& call, py::handle listener, py::dict given);

  /// Leaves the field as it is if the dict lacks the key.
  template <class Value>
  void read(const char* key, Value& field) {
    if (const py::handle value = find(key)) field = value.cast<Value>();
  }
  void read(const char* key, std::filesystem::path& field);
  /// The key "plugins", and the rules that the listener offers.
  void read_rules(api::RuleSources& rules);

  /// The files that are only in memory. Call it last: it throws if some key has not been read.
  MemoryFiles finish();

 private:
  py::handle find(const char* key);

  Call& call_;
  py::handle listener_;
  py::dict given_;
  std::size_t keys_read_ = 0;
};

}  // namespace anchorsim::python
