// libFuzzer's way in. Compiled once for each reader, which ANCHORSIM_FUZZ_READER names.
#include <cstddef>
#include <cstdint>

#include "../readers.hpp"

#ifdef ANCHORSIM_FUZZ_READER
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  anchorsim::fuzz::accepts(ANCHORSIM_FUZZ_READER, std::string(data, data + size));
  return 0;
}
#endif
