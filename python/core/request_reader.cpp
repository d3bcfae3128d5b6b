#include "request_reader.hpp"

#include <stdexcept>
#include <utility>
#include <vector>

namespace anchorsim::python {

RequestReader::RequestReader(Call& call, py::handle listener, py::dict given)
    : call_(call), listener_(listener), given_(std::move(given)) {}

py::handle RequestReader::find(const char* key) {
  const py::handle value = PyDict_GetItemString(given_.ptr(), key);
  if (value) ++keys_read_;
  return value;
}

void RequestReader::read(const char* key, std::filesystem::path& field) {
  if (const py::handle value = find(key)) field = value.cast<std::string>();
}

void RequestReader::read_rules(api::RuleSources& rules) {
  std::vector<std::string> plugins;
  read("plugins", plugins);
  rules.plugins.assign(plugins.begin(), plugins.end());
  if (py::len(listener_.attr("rules")()) > 0) {
    rules.add_own = std::bind_front(&Call::add_rules, &call_);
  }
}

MemoryFiles RequestReader::finish() {
  MemoryFiles files;
  read("in_memory", files);
  if (keys_read_ != given_.size()) throw std::logic_error("the request has an unknown key");
  return files;
}

}  // namespace anchorsim::python
