// A queue whose items lie side by side, so that rules can be shown it without a copy.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace anchorsim {

template <class T>
class SlidingVector {
 public:
  std::span<const T> items() const { return std::span(items_).subspan(head_); }
  std::size_t size() const { return items_.size() - head_; }
  bool empty() const { return size() == 0; }
  const T& operator[](std::size_t i) const { return items_[head_ + i]; }
  T& operator[](std::size_t i) { return items_[head_ + i]; }
  const T& back() const { return items_.back(); }
  T& back() { return items_.back(); }

  void push_back(const T& item) { items_.push_back(item); }
  void truncate(std::size_t count) { items_.resize(head_ + count); }

  /// Amortised O(count).
  void drop_front(std::size_t count) {
    head_ += count;
    if (head_ <= size()) return;
    items_.erase(items_.begin(), items_.begin() + head_);
    head_ = 0;
  }

  void insert(std::size_t i, const T& item) {
    if (head_ == 0 || i > size() / 2) {
      items_.insert(items_.begin() + head_ + i, item);
      return;
    }
    const auto front = items_.begin() + head_--;
    *std::move(front, front + i, front - 1) = item;
  }

  /// Moves the shorter side.
  void erase(std::size_t i) {
    const auto front = items_.begin() + head_;
    if (i > size() / 2) {
      items_.erase(front + i);
      return;
    }
    std::move_backward(front, front + i, front + i + 1);
    drop_front(1);
  }

 private:
  std::vector<T> items_;
  std::size_t head_ = 0;
};

}  // namespace anchorsim
