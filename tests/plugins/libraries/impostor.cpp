// Libraries that the loader must refuse without running their rules.
#include <cstdint>

#if defined(LATER_INTERFACE)
extern "C" const std::uint32_t* anchorsim_plugin_stamp() {
  static constexpr std::uint32_t interface = 999;
  return &interface;
}
#elif defined(UNRESOLVED)
extern "C" int defined_nowhere();
extern "C" int calls_it() { return defined_nowhere(); }
#else
extern "C" int something_else() { return 1; }
#endif
