#include "anchorsim/plugins/loader.hpp"

#include <dlfcn.h>

#include <cstring>
#include <string>

#include "anchorsim/plugins/elf_file.hpp"
#include "anchorsim/plugins/plugin.hpp"
#include "anchorsim/plugins/python_link.hpp"

namespace anchorsim {
namespace {

namespace fs = std::filesystem;

constexpr const char* stamp_function = "anchorsim_plugin_stamp";

[[noreturn]] void refuse_other_headers() {
  throw InputError(
      "the plugin was built against the headers of another release of anchorsim; rebuild it "
      "against this release");
}

template <class Function>
Function* plugin_function(void* library, const char* name) {
  void* const address = dlsym(library, name);
  if (address == nullptr) {
    throw InputError("the library is not a plugin: it has no ANCHORSIM_PLUGIN(registry) { ... }");
  }
  return reinterpret_cast<Function*>(address);
}

/// Never closed: the rules' code is needed until the last of them is destroyed.
void* open_plugin_library(const fs::path& file, int scope) {
  // Opening a library runs the constructors of its globals, and one that was built against other
  // headers could crash in them. So its digest is first looked for among its bytes.
  if (!file_contains(file, ANCHORSIM_HEADER_DIGEST) && file_contains(file, stamp_function)) {
    refuse_other_headers();
  }
  // The path is made absolute because a bare name would be looked for among the system's libraries.
  const std::string path = fs::absolute(file).string();
  void* const library = dlopen(path.c_str(), RTLD_NOW | scope);
  if (library == nullptr) {
    std::string cause = dlerror();
    if (cause.starts_with(path + ": ")) cause.erase(0, path.size() + 2);
    if (cause.starts_with("undefined symbol")) {
      cause += "; link it with anchorsim::plugins of this release and all else that it uses";
    }
    throw InputError("the library cannot be loaded: " + cause);
  }

  const PluginStamp* stamp = plugin_function<const PluginStamp*()>(library, stamp_function)();
  if (std::strcmp(stamp->header_digest.data(), ANCHORSIM_HEADER_DIGEST) != 0)
    refuse_other_headers();
  if (*stamp != PluginStamp{}) {
    throw InputError(
        "the plugin was built with another C++ standard library, or options that change its types "
        "(such as _GLIBCXX_DEBUG); rebuild it against this release with default settings");
  }
  return library;
}

/// The build tree is laid out like an installation, so the same relative paths serve both.
const PythonLink* start_python() {
  std::error_code error;
  const fs::path folder = fs::read_symlink("/proc/self/exe", error).parent_path();
  const fs::path bridge = (folder / ANCHORSIM_BRIDGE_FROM_BIN).lexically_normal();
  if (!fs::exists(bridge, error)) {
    throw InputError("Python rules need the bridge " + bridge.string() +
                     ", which is missing; install python3-dev and pybind11-dev and build again");
  }
  // Global, because compiled modules expect to find the interpreter's symbols.
  void* const library = open_plugin_library(bridge, RTLD_GLOBAL);
  const fs::path packages = (folder / ANCHORSIM_PACKAGES_FROM_BIN).lexically_normal();
  return plugin_function<const PythonLink*(const char*)>(
      library, "anchorsim_python_start")(packages.c_str());
}

bool is_python_file(const fs::path& file) {
  return file.extension() == ".py" || file.extension() == ".PY";
}

void add_plugin_rules(const fs::path& file, Registry& registry) {
  std::error_code error;
  if (!fs::exists(file, error)) throw InputError("there is no such plugin file");
  if (!fs::is_regular_file(file, error)) throw InputError("a plugin must be a file");
  if (is_whole_elf_file(file)) {
    void* const library = open_plugin_library(file, RTLD_LOCAL);
    plugin_function<void(Registry&)>(library, "anchorsim_plugin_add")(registry);
  } else if (is_python_file(file)) {
    if (python_link() == nullptr) python_link() = start_python();
    python_link()->add_rules(file.c_str(), registry);
  } else {
    throw InputError(
        "a plugin is a Python file (.py) or a compiled shared library (.so), and this is neither");
  }
}

std::size_t rule_count(const Registry& registry) {
  return registry.list(RuleKind::assignment).size() + registry.list(RuleKind::anchor).size() +
         registry.list(RuleKind::ordering).size() + registry.list(RuleKind::charging).size();
}

}  // namespace

const PythonLink*& python_link() {
  static const PythonLink* link = nullptr;
  return link;
}

std::string code_imported_by(const fs::path& file) {
  return is_python_file(file) && python_link() != nullptr
             ? python_link()->imported_code(file.c_str())
             : "";
}

void load_plugin(const fs::path& file, Registry& registry) {
  Registry extended = registry;
  try {
    add_plugin_rules(file, extended);
    if (rule_count(extended) == rule_count(registry)) throw InputError("the plugin adds no rule");
  } catch (const std::exception& error) {
    throw InputError(file.string() + ": " + error.what());
  } catch (...) {
    throw InputError(file.string() + ": the plugin threw something that is not a std::exception");
  }
  registry = std::move(extended);
}

}  // namespace anchorsim
