#include "protocol/columns.h"

#include <algorithm>

namespace lexlens::lsp {
namespace {

struct Stride {
  std::size_t bytes;
  std::uint32_t units;
};

Stride first_character(std::string_view text, PositionEncoding encoding) {
  const std::size_t bytes = std::max<std::size_t>(character_length(text), 1);
  if (encoding == PositionEncoding::Utf8) return {bytes, static_cast<std::uint32_t>(bytes)};
  return {bytes, encoding == PositionEncoding::Utf16 && bytes == 4 ? 2U : 1U};
}

}  // namespace

std::string_view name_of(PositionEncoding encoding) {
  if (encoding == PositionEncoding::Utf8) return "utf-8";
  return encoding == PositionEncoding::Utf16 ? "utf-16" : "utf-32";
}

std::size_t character_length(std::string_view text) {
  if (text.empty()) return 0;
  const auto within = [&](std::size_t at, unsigned low, unsigned high) {
    const unsigned byte = at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
    return low <= byte && byte <= high;
  };
  const unsigned lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  // The second byte's range rules out overlong forms, surrogates and what lies beyond U+10FFFF.
  unsigned low = 0x80;
  unsigned high = 0xbf;
  if (lead == 0xe0) low = 0xa0;
  if (lead == 0xf0) low = 0x90;
  if (lead == 0xed) high = 0x9f;
  if (lead == 0xf4) high = 0x8f;
  if (!within(0, 0xc2, 0xf4) || !within(1, low, high)) return 0;
  if (lead < 0xe0) return 2;
  if (!within(2, 0x80, 0xbf)) return 0;
  if (lead < 0xf0) return 3;
  return within(3, 0x80, 0xbf) ? 4 : 0;
}

std::uint32_t width_of(std::string_view text, PositionEncoding encoding) {
  if (encoding == PositionEncoding::Utf8) return static_cast<std::uint32_t>(text.size());
  std::uint32_t width = 0;
  while (!text.empty()) {
    const Stride stride = first_character(text, encoding);
    width += stride.units;
    text.remove_prefix(stride.bytes);
  }
  return width;
}

std::size_t byte_at_column(std::string_view line, std::uint32_t column, PositionEncoding encoding) {
  std::size_t at = 0;
  while (at < line.size()) {
    const Stride stride = first_character(line.substr(at), encoding);
    if (stride.units > column) break;
    column -= stride.units;
    at += stride.bytes;
  }
  return at;
}

}  // namespace lexlens::lsp
