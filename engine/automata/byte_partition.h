#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/spec/byte_set.h"
#include "engine/text/span.h"

namespace lexlens {

/// Splits the bytes into groups that the same moves apply to: the core of a step in subset and product construction.
///
/// Each move refines the groups that it touches, found through a byte-to-group table, so it costs as much as it adds to
/// the result. A group's moves form a list that runs backwards, and the two halves of a split share its tail.
template <class Move>
class BytePartition {
 public:
  BytePartition() { clear(); }

  void clear() {
    groups_.clear();
    links_.clear();
    covered_ = {};
  }

  void add(const ByteSet& bytes, const Move& move) {
    ByteSet rest = bytes & covered_;
    if (const ByteSet fresh = bytes - covered_; !fresh.empty()) {
      groups_.push_back({fresh, link(move, kEnd), 1});
      covered_ |= fresh;
      if (groups_.size() > kFewGroups) index_last_group();
    }
    for (std::uint32_t at = 0; !rest.empty(); ++at) {
      if (groups_.size() > kFewGroups) at = group_of_[rest.lowest()];
      Group& group = groups_[at];
      const ByteSet inside = group.bytes & rest;
      if (inside.empty()) continue;
      rest -= inside;
      const Group extended{inside, link(move, group.last), group.count + 1};
      if (inside == group.bytes) {
        group = extended;
      } else {
        group.bytes -= inside;
        groups_.push_back(extended);
        if (groups_.size() > kFewGroups) index_last_group();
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
  /// Up to here, looking at every group is quicker than keeping the table.
  static constexpr std::size_t kFewGroups = 24;

  struct Link {
    Move move;
    std::uint32_t previous;
  };
  struct Group {
    ByteSet bytes;
    std::uint32_t last;
    std::uint32_t count;
  };

  std::uint32_t link(const Move& move, std::uint32_t previous) {
    links_.push_back({move, previous});
    return narrow(links_.size() - 1);
  }

  void index_last_group() {
    const std::size_t first = groups_.size() == kFewGroups + 1 ? 0 : groups_.size() - 1;
    for (std::size_t at = first; at < groups_.size(); ++at) {
      groups_[at].bytes.for_each([&](std::uint8_t byte) { group_of_[byte] = static_cast<std::uint8_t>(at); });
    }
  }

  std::vector<Group> groups_;
  std::vector<Link> links_;
  ByteSet covered_;
  std::array<std::uint8_t, 256> group_of_{};
};

}  // namespace lexlens
