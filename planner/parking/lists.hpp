// A list of items for each of some numbers, all in one array.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace anchorsim::siting {

template <class Item>
class Lists {
 public:
  using Entry = std::pair<std::uint32_t, Item>;

  Lists() = default;
  /// Each entry's number is below `count`. The items of one number keep their order.
  Lists(std::size_t count, const std::vector<Entry>& entries)
      : first_(count + 1), items_(entries.size()) {
    for (const Entry& entry : entries) ++first_[entry.first];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (std::size_t i = entries.size(); i-- > 0;) {
      items_[--first_[entries[i].first]] = entries[i].second;
    }
  }

  std::span<const Item> operator[](std::size_t number) const {
    return {items_.data() + first_[number], items_.data() + first_[number + 1]};
  }

 private:
  std::vector<std::uint32_t> first_;
  std::vector<Item> items_;
};

}  // namespace anchorsim::siting
