// Asks the processor for memory ahead of its use.
#pragma once

#include <cstddef>

namespace anchorsim {

/// Unrolled and always inlined, because GCC deletes a loop, or a call, that only prefetches.
template <class Items>
[[gnu::always_inline]] inline void prefetch_items(const Items& items) {
  const auto* const first = items.data();
  const std::size_t count = items.size();
  __builtin_prefetch(first + count / 2);
  __builtin_prefetch(first + count / 4);
  __builtin_prefetch(first + count * 3 / 4);
  __builtin_prefetch(first + count / 8);
  __builtin_prefetch(first + count * 3 / 8);
  __builtin_prefetch(first + count * 5 / 8);
  __builtin_prefetch(first + count * 7 / 8);
  __builtin_prefetch(first);
  __builtin_prefetch(first + count);
}

}  // namespace anchorsim
