#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/automata/arena.h"
#include "engine/text/span.h"

namespace lexlens {

/// Numbers distinct sequences of 4- or 8-byte values from 0 up. A key is copied only when it is new.
template <class T>
class SequenceTable {
 public:
  struct Interned {
    std::uint32_t id;
    bool is_new;
  };

  Interned intern(std::span<const T> key) {
    if (2 * keys_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(key);
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].id != kFree; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash == hash && std::ranges::equal(keys_[slots_[at].id], key)) return {slots_[at].id, false};
    }
    slots_[at] = {hash, size()};
    keys_.push_back(storage_.store(key));
    return {slots_[at].id, true};
  }

  /// Stays valid as long as the table.
  std::span<const T> operator[](std::uint32_t id) const { return keys_[id]; }
  std::uint32_t size() const { return narrow(keys_.size()); }

 private:
  static constexpr std::uint32_t kFree = ~std::uint32_t{0};
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t id = kFree;
  };

  static std::uint32_t hash_of(std::span<const T> key) {
    using Bits = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;
    std::uint64_t hash = key.size();
    for (const T& item : key) hash = (std::rotl(hash, 23) ^ std::bit_cast<Bits>(item)) * 0x9e3779b97f4a7c15;
    return static_cast<std::uint32_t>((hash ^ hash >> 32) * 0x9e3779b97f4a7c15 >> 32);
  }

  void grow() {
    std::vector<Slot> larger(std::max<std::size_t>(64, 2 * slots_.size()));
    for (const Slot& slot : slots_) {
      if (slot.id == kFree) continue;
      std::size_t at = slot.hash & (larger.size() - 1);
      while (larger[at].id != kFree) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
    }
    slots_.swap(larger);
  }

  std::vector<Slot> slots_;
  std::vector<std::span<const T>> keys_;
  Arena<T> storage_;
};

}  // namespace lexlens
