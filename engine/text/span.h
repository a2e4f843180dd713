#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lexlens {

/// A position in a text, in bytes.
using Offset = std::uint32_t;

/// Longer texts are refused where they are read, so that offsets and their sums fit 32 bits.
inline constexpr std::size_t kMaxTextSize = std::size_t{64} << 20;

/// Sizes and indices are stored in 32 bits throughout; budgets and kMaxTextSize keep them in range.
constexpr std::uint32_t narrow(std::size_t size) { return static_cast<std::uint32_t>(size); }

/// The bytes from `begin` up to, but not including, `end`.
struct Span {
  Offset begin = 0;
  Offset end = 0;

  constexpr Offset size() const { return end - begin; }
  constexpr bool empty() const { return begin == end; }
  constexpr bool contains(Offset offset) const { return begin <= offset && offset < end; }
  constexpr bool contains(Span other) const { return begin <= other.begin && other.end <= end; }
  /// Like `contains`, but a cursor just behind the last byte counts too.
  constexpr bool touches(Offset offset) const { return begin <= offset && offset <= end; }
  constexpr Span shifted(Offset by) const { return {begin + by, end + by}; }
  constexpr std::string_view in(std::string_view text) const { return text.substr(begin, size()); }

  friend constexpr auto operator<=>(Span, Span) = default;
};

}  // namespace lexlens
