#pragma once

#include <optional>
#include <string_view>
#include <variant>

#include "engine/findings/finding.h"
#include "engine/spec/byte_set.h"
#include "engine/syntax/flex/pattern_lexer.h"

namespace lexlens::flex {

/// A class as flex holds it: what is listed, and whether that is negated.
struct CharacterClass {
  ByteSet listed;
  bool negated = false;

  ByteSet bytes(const ByteSet& alphabet) const { return negated ? alphabet - listed : listed; }
  CharacterClass without(const CharacterClass& other, const ByteSet& alphabet) const {
    return {bytes(alphabet) - other.bytes(alphabet)};
  }
  /// flex 2.6.4 drops the negation of either side: `[^a]{+}[b]` is `[ab]`.
  CharacterClass with(const CharacterClass& other) const { return {listed | other.listed}; }
};

/// The meaning of a well-formed `Class` token, or what flex has against it.
std::variant<CharacterClass, Finding> evaluate_class(std::string_view text, const Token& token, bool caseless,
                                                     const ByteSet& alphabet);

/// The error for a byte that a 7-bit scanner cannot read.
Finding eight_bit_error(Span span);

}  // namespace lexlens::flex
