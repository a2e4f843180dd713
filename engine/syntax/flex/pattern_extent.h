#pragma once

#include "engine/syntax/flex/item_builder.h"

namespace lexlens::flex {

/// The end of the rule's pattern that starts at `begin`. For a valid pattern that is where flex ends it. For a broken
/// one it is where its author most likely meant it to end, and the text up to there is still broken in the same way.
Offset pattern_end(ItemBuilder& in, Offset begin);

/// How far `braced_names` looks.
inline constexpr Offset kLongestBracedNames = 128;

/// The `{ NAME }` or `{A|B}` at `brace`: names with blanks or bars between braces, which to flex is no reference.
std::optional<Span> braced_names(std::string_view text, Offset brace);

}  // namespace lexlens::flex
