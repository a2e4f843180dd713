#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/syntax/flex/pattern_lexer.h"

namespace lexlens {

/// A character outside ASCII, written as itself or as `\u03b1` or `\U0001f600`.
struct WideCharacter {
  char32_t code_point;
  Span span;
};
std::optional<WideCharacter> wide_character_at(std::string_view text, Offset at);

/// A flex pattern for the UTF-8 encodings of the code points from `low` to `high`, as alternatives.
std::string utf8_pattern(char32_t low, char32_t high);

/// What a class with wide characters is meant to match, as a group of alternatives over bytes. Nothing for a negated
/// one.
std::optional<std::string> rewrite_class_for_utf8(std::string_view text, const flex::Token& token);

}  // namespace lexlens
