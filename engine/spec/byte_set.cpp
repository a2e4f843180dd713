#include "engine/spec/byte_set.h"

#include "engine/text/ascii.h"
#include "engine/text/words.h"

namespace lexlens {
namespace {

constexpr std::array kTiers{
    ByteSet::range('a', 'z'),
    ByteSet::range('A', 'Z'),
    ByteSet::range('1', '9'),
    ByteSet::of("0_"),
    ByteSet::range('!', '~') - ByteSet::of("\"'\\`"),
    ByteSet::range(' ', '~'),
    ByteSet::of("\n"),
    ByteSet::of("\t\r"),
    ByteSet::range(0x80, 0xff),
    ByteSet::range(1, 0x7f),
    ByteSet::all(),
};

constexpr auto kRanks = [] {
  std::array<std::uint8_t, 256> ranks{};
  ByteSet ranked;
  unsigned next = 0;
  for (const ByteSet& tier : kTiers) {
    (tier - ranked).for_each([&](std::uint8_t byte) { ranks[byte] = static_cast<std::uint8_t>(next++); });
    ranked |= tier;
  }
  return ranks;
}();

std::string spelled(unsigned byte, std::string_view special) {
  const char c = static_cast<char>(byte);
  return special.find(c) != std::string_view::npos ? std::string{'\\', c} : escaped({&c, 1});
}

std::string class_members(const ByteSet& bytes) {
  // A bare `[` could start a `[:name:]`.
  constexpr std::string_view kSpecial = "[]^-";
  const auto kind = [](unsigned byte) {
    const char c = static_cast<char>(byte);
    return is_lower(c) ? 1 : is_upper(c) ? 2 : is_digit(c) ? 3 : 0;
  };
  std::string text;
  for (unsigned low = 0; low < 256; ++low) {
    if (!bytes.contains(static_cast<std::uint8_t>(low))) continue;
    unsigned high = low;
    while (high < 255 && bytes.contains(static_cast<std::uint8_t>(high + 1))) ++high;
    // A short run reads as a range only among letters or digits.
    if (high - low < (kind(low) != 0 && kind(low) == kind(high) ? 2U : 5U)) high = low;
    text += spelled(low, kSpecial);
    if (high > low) text += concat('-', spelled(high, kSpecial));
    low = high;
  }
  return text;
}

}  // namespace

std::uint8_t most_readable(const ByteSet& bytes) {
  // Most edges carry a letter or a single byte. This runs for each, so those two get no loop.
  if (const ByteSet letters = bytes & kTiers[0]; !letters.empty()) return letters.lowest();
  if (std::has_single_bit(bytes.folded()) && bytes == ByteSet::of(bytes.lowest())) return bytes.lowest();
  for (const ByteSet& tier : kTiers) {
    if (const ByteSet common = bytes & tier; !common.empty()) return common.lowest();
  }
  return 0;
}

std::uint8_t readability_rank(std::uint8_t byte) { return kRanks[byte]; }

std::string to_pattern(const ByteSet& bytes, const ByteSet& alphabet) {
  if (bytes.empty()) return "[a]{-}[a]";
  if (bytes == ByteSet::of(' ')) return "\" \"";
  if (bytes.size() == 1) return spelled(bytes.lowest(), "\"[]^$.*+?|(){}/<%");
  const ByteSet others = alphabet - bytes;
  if (others.empty()) return "(?s:.)";
  if (others == ByteSet::of('\n')) return ".";
  const std::string positive = class_members(bytes);
  const std::string negative = class_members(others);
  return negative.size() + 1 < positive.size() ? concat("[^", negative, ']') : concat('[', positive, ']');
}

}  // namespace lexlens
