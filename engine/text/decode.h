#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lexlens {

/// How a file is saved. flex reads only `Plain`: ASCII, UTF-8 or a legacy code page, without a byte-order mark.
enum class Encoding : std::uint8_t { Plain, Utf8WithMark, Utf16LittleEndian, Utf16BigEndian };

/// The first few bytes of the file are enough.
Encoding detect_encoding(std::string_view bytes);

struct DecodedText {
  std::string text;
  Encoding encoding = Encoding::Plain;
};

/// The text as an editor shows it: without the mark, and UTF-16 as UTF-8. Plain bytes stay as they are.
DecodedText decode(std::string bytes);

}  // namespace lexlens
