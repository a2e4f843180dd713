#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/spec/regex.h"
#include "engine/text/span.h"

namespace lexlens {

/// A piece of a pattern's own text with its meaning there.
struct Part {
  enum class Kind : std::uint8_t { Character, String, Class, Reference, Group, Repeat };
  Kind kind = Kind::Character;
  Span span;
  Regex regex;
};

struct Alternative {
  Span span;
  /// With the rule's trailing context.
  Regex regex;
};

/// Where the generated scanner ends the token within a match of `r/s`.
enum class Split : std::uint8_t {
  /// No trailing context: the token is the match.
  None,
  /// After `head->min_length` bytes.
  FixedHead,
  /// `trail->min_length` bytes before the end.
  FixedTrail,
  /// After the longest prefix that `r` matches, whether or not `s` matches the rest.
  LongestHead,
};

/// The meaning of a rule's or a definition's pattern. Spans count from the pattern's first byte.
struct Pattern {
  /// What competes for the longest match: `head`, then `trail`.
  Regex whole;
  Regex head;
  /// The trailing context, `\n` for `$`; or null.
  Regex trail;
  /// As if the previous rule's action were not `|`; see Rule::split.
  Split split = Split::None;
  bool at_line_start = false;
  /// The top-level alternatives of `head`, also those inside one pair of parentheses around it all. At least one.
  std::vector<Alternative> alternatives;
  /// Inner parts come before the parts around them.
  std::vector<Part> parts;
  /// What flex needs for it, saturating.
  std::uint32_t flex_nfa_states = 0;
};

}  // namespace lexlens
