#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "engine/syntax/flex/item_builder.h"

namespace lexlens::flex {

struct ActionExtent {
  /// Past the line break that ends the action; nothing if the text ends first.
  std::optional<Offset> end;
  std::int32_t brace_balance = 0;
  /// A quote that the last line leaves open.
  std::optional<Offset> open_quote;
  /// Without an `end`: the comment, or else the outermost brace, that is still open.
  std::optional<Offset> unclosed;
};

/// An action ends at the first line break with no brace open. flex skips `/* */`, strings and character constants as it
/// counts, but not `//` comments or raw strings.
ActionExtent scan_action(std::string_view text, Offset begin);

/// The first quote in `code` that its line leaves open, and that so hides a `}` from flex.
std::optional<Finding> brace_hiding_quote(std::string_view text, Span code);

/// Reads the code from `begin` on as flex reads an action, and returns the end of the item.
Offset parse_action(ItemBuilder& in, Offset begin);
/// Likewise for `%{ ... %}` among the rules.
Offset parse_percent_action(ItemBuilder& in, Offset begin, bool belongs_to_rule);

}  // namespace lexlens::flex
