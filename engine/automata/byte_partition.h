#pragma once

#include <cstdint>
#include <vector>

#include "engine/spec/byte_set.h"
#include "engine/text/span.h"

namespace lexlens {

/// Splits the bytes into groups that the same moves apply to: the core of a step in subset and product construction.
///
/// Each move refines the groups that it touches, of which there are at most 256; one word per group tells most others
/// apart. A group's moves form a list that runs backwards, and the two halves of a split share its tail.
template <class Move>
class BytePartition {
 public:
  void clear() {
    groups_.clear();
    links_.clear();
    covered_ = {};
  }

  void add(const ByteSet& bytes, const Move& move) {
    ByteSet rest = bytes & covered_;
    if (const ByteSet fresh = bytes - covered_; !fresh.empty()) {
      groups_.push_back({fresh, fresh.folded(), link(move, kEnd), 1});
      covered_ |= fresh;
    }
    std::uint64_t wanted = rest.folded();
    for (std::size_t at = 0; wanted != 0; ++at) {
      while ((groups_[at].folded & wanted) == 0) ++at;
      Group& group = groups_[at];
      const ByteSet inside = group.bytes & rest;
      if (inside.empty()) continue;
      rest -= inside;
      wanted = rest.folded();
      const std::uint32_t last = link(move, group.last);
      if (const ByteSet outside = group.bytes - inside; outside.empty()) {
        group.last = last;
        ++group.count;
      } else {
        group.bytes = outside;
        group.folded = outside.folded();
        groups_.push_back({inside, inside.folded(), last, group.count + 1});
      }
    }
  }

  std::uint32_t size() const { return narrow(groups_.size()); }
  const ByteSet& bytes(std::uint32_t group) const { return groups_[group].bytes; }
  /// In the order in which they were added.
  void moves(std::uint32_t group, std::vector<Move>& into) const {
    into.resize(groups_[group].count);
    std::uint32_t at = groups_[group].last;
    for (auto move = into.rbegin(); move != into.rend(); ++move, at = links_[at].previous) *move = links_[at].move;
  }

 private:
  static constexpr std::uint32_t kEnd = ~std::uint32_t{0};

  struct Link {
    Move move;
    std::uint32_t previous;
  };
  struct Group {
    ByteSet bytes;
    std::uint64_t folded;
    std::uint32_t last;
    std::uint32_t count;
  };

  std::uint32_t link(const Move& move, std::uint32_t previous) {
    links_.push_back({move, previous});
    return narrow(links_.size() - 1);
  }

  std::vector<Group> groups_;
  std::vector<Link> links_;
  ByteSet covered_;
};

}  // namespace lexlens
