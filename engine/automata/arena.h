#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace lexlens {

/// Stores many short arrays without an allocation each. They never move.
template <class T>
class Arena {
 public:
  Arena() = default;
  Arena(Arena&&) noexcept = default;
  Arena& operator=(Arena&&) noexcept = default;
  ~Arena() = default;

  std::span<const T> store(std::span<const T> items) {
    if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < items.size()) {
      const std::size_t planned = std::size_t{64} << std::min<std::size_t>(blocks_.size(), 8);
      blocks_.emplace_back().reserve(std::max(planned, items.size()));
    }
    std::vector<T>& block = blocks_.back();
    block.insert(block.end(), items.begin(), items.end());
    return std::span<const T>(block).last(items.size());
  }

 private:
  std::vector<std::vector<T>> blocks_;
};

}  // namespace lexlens
