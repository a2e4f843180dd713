#include "engine/text/decode.h"

#include <utility>

#include "engine/text/utf8.h"

namespace lexlens {
namespace {

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return 0xfffd;
    const auto first = static_cast<unsigned char>(bytes[at]);
    const auto second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  for (std::size_t at = unit(0) == 0xfeff ? 2 : 0; at < bytes.size(); at += 2) {
    char32_t point = unit(at);
    if ((point & 0xfc00) == 0xd800 && (unit(at + 2) & 0xfc00) == 0xdc00) {
      at += 2;
      point = 0x10000 + ((point & 0x3ff) << 10 | (unit(at) & 0x3ff));
    } else if ((point & 0xf800) == 0xd800) {
      point = 0xfffd;
    }
    text += encode_utf8(point);
  }
  return text;
}

}  // namespace

Encoding detect_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xef\xbb\xbf")) return Encoding::Utf8WithMark;
  if (bytes.starts_with("\xff\xfe")) return Encoding::Utf16LittleEndian;
  if (bytes.starts_with("\xfe\xff")) return Encoding::Utf16BigEndian;
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const auto zeros_at = [&](std::size_t zero) {
    return bytes.size() >= 4 && bytes[zero] == 0 && bytes[zero + 2] == 0 && bytes[1 - zero] != 0 &&
           bytes[3 - zero] != 0;
  };
  if (zeros_at(1)) return Encoding::Utf16LittleEndian;
  return zeros_at(0) ? Encoding::Utf16BigEndian : Encoding::Plain;
}

DecodedText decode(std::string bytes) {
  const Encoding encoding = detect_encoding(bytes);
  if (encoding == Encoding::Plain) return {std::move(bytes), encoding};
  if (encoding == Encoding::Utf8WithMark) return {bytes.substr(3), encoding};
  return {from_utf16(bytes, encoding == Encoding::Utf16BigEndian), encoding};
}

}  // namespace lexlens
