#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "engine/text/span.h"

namespace lexlens::flex {

enum class CTokenKind : std::uint8_t { End, Word, Number, Literal, Comment, Punctuation };

struct CToken {
  CTokenKind kind = CTokenKind::End;
  Span span;
};

/// The next token of C or C++ at or after `at`, as a compiler sees it rather than flex: it knows `//` and raw strings.
/// Punctuation comes a byte at a time. A quote without a partner on its line is punctuation.
CToken next_c_token(std::string_view code, Offset at);

/// Also true for blanks alone.
bool only_comments(std::string_view code);

constexpr std::uint32_t word_hash(std::string_view word) {
  const auto byte = [&](std::size_t at) { return static_cast<std::uint32_t>(static_cast<unsigned char>(word[at])); };
  if (word.empty()) return 0;
  const std::uint32_t sample = byte(0) | byte(word.size() / 2) << 8 | byte(word.size() - 1) << 16;
  return (sample | narrow(word.size()) << 24) * 0x9e3779b1U;
}

/// An action without its comments, blanks, outer braces and empty statements at the end: equal results do the same.
std::string normalised_action(std::string_view code);

}  // namespace lexlens::flex
