#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

// Columns within one line of UTF-8. A byte that is not part of a well-formed character counts as one unit.
namespace lexlens::lsp {

enum class PositionEncoding : std::uint8_t { Utf8, Utf16, Utf32 };

/// As in the `positionEncoding` capability.
std::string_view name_of(PositionEncoding encoding);

/// The bytes of the well-formed character that `text` starts with, or 0.
std::size_t character_length(std::string_view text);

/// The length of `text` in the encoding's units: the column at which it ends.
std::uint32_t width_of(std::string_view text, PositionEncoding encoding);

/// The byte at a column. A column past the end clamps, and one inside a character moves back to its start.
std::size_t byte_at_column(std::string_view line, std::uint32_t column, PositionEncoding encoding);

}  // namespace lexlens::lsp
