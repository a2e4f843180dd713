#include "engine/checks/unicode_class.h"

#include <algorithm>
#include <charconv>

#include "engine/spec/byte_set.h"
#include "engine/text/ascii.h"
#include "engine/text/utf8.h"
#include "engine/text/words.h"

namespace lexlens {
namespace {

constexpr char32_t kLastCodePoint = 0x10ffff;

/// The last code point from `low` on such that the range up to it is a product of one byte range per position.
char32_t end_of_block(char32_t low, char32_t high) {
  for (const char32_t boundary : {0x7f, 0x7ff, 0xd7ff, 0xffff}) {
    if (low <= boundary) high = std::min(high, boundary);
  }
  for (unsigned bits = 6; low > 0x7f && bits <= 18; bits += 6) {
    const char32_t mask = (char32_t{1} << bits) - 1;
    if (low >> bits == high >> bits) break;
    if ((low & mask) != 0) return low | mask;
    if ((high & mask) != mask) return end_of_block(low, (high & ~mask) - 1);
  }
  return high;
}

}  // namespace

std::optional<WideCharacter> wide_character_at(std::string_view text, Offset at) {
  const std::string_view rest = text.substr(at);
  if (const std::size_t length = utf8_length(rest); length > 1)
    return WideCharacter{decode_utf8(rest.substr(0, length)), {at, at + narrow(length)}};
  const Offset digits = rest.starts_with("\\u") ? 4 : rest.starts_with("\\U") ? 8 : 0;
  if (digits == 0 || rest.size() < 2 + digits || !std::ranges::all_of(rest.substr(2, digits), is_hex_digit))
    return std::nullopt;
  std::uint32_t value = 0;
  std::from_chars(rest.data() + 2, rest.data() + 2 + digits, value, 16);
  return WideCharacter{std::min<char32_t>(value, kLastCodePoint), {at, at + 2 + digits}};
}

std::string utf8_pattern(char32_t low, char32_t high) {
  std::string pattern;
  while (low <= high) {
    const char32_t last = end_of_block(low, high);
    const std::string from = encode_utf8(low);
    const std::string to = encode_utf8(last);
    if (!pattern.empty()) pattern += '|';
    for (std::size_t i = 0; i < from.size(); ++i)
      pattern += to_pattern(ByteSet::range(static_cast<std::uint8_t>(from[i]), static_cast<std::uint8_t>(to[i])));
    low = last == 0xd7ff ? 0xe000 : last + 1;
  }
  return pattern;
}

std::optional<std::string> rewrite_class_for_utf8(std::string_view text, const flex::Token& token) {
  if (text[token.span.begin + 1] == '^') return std::nullopt;
  const Offset end = token.span.end - 1;
  const auto character_at = [&](Offset at) {
    const flex::Token byte = flex::literal_at(text, at);
    return wide_character_at(text, at).value_or(WideCharacter{byte.value, byte.span});
  };

  std::string narrow_members;
  std::string alternatives;
  for (Offset at = token.span.begin + 1; at < end;) {
    const WideCharacter low = character_at(at);
    const bool is_range = text[low.span.end] == '-' && low.span.end + 1 < end;
    const WideCharacter high = is_range ? character_at(low.span.end + 1) : low;
    const std::string_view written = Span{at, high.span.end}.in(text);
    if (high.code_point < low.code_point) return std::nullopt;
    if (!wide_character_at(text, at) && !wide_character_at(text, high.span.begin)) {
      narrow_members += written == "^" || written == "-" ? concat('\\', written) : std::string(written);
    } else {
      alternatives += concat(
          '|', !is_range && written[0] != '\\' ? std::string(written) : utf8_pattern(low.code_point, high.code_point));
    }
    at = high.span.end;
  }
  return narrow_members.empty() ? concat('(', alternatives.substr(1), ')')
                                : concat("([", narrow_members, ']', alternatives, ')');
}

}  // namespace lexlens
