// Libraries that the loader must refuse without running their rules.
#include <array>
#include <cstdint>
#include <cstdlib>

#if defined(NUMBERED_STAMP)
// The stamp of the releases that numbered the interface, and a global whose constructor crashes.
extern "C" const std::uint32_t* anchorsim_plugin_stamp() {
  static constexpr std::array<std::uint32_t, 4> stamp{1, 32, 24, 1000};
  return stamp.data();
}
[[gnu::constructor]] static void crash_on_opening() { std::abort(); }
#elif defined(UNRESOLVED)
extern "C" int defined_nowhere();
extern "C" int calls_it() { return defined_nowhere(); }
#else
extern "C" int something_else() { return 1; }
#endif
