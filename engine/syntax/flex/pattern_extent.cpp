#include "engine/syntax/flex/pattern_extent.h"

#include "engine/syntax/flex/pattern_lexer.h"
#include "engine/text/ascii.h"

namespace lexlens::flex {
namespace {

/// The first unescaped blank in a string or class, past its first character.
std::optional<Offset> blank_inside(std::string_view text, Span token) {
  for (Offset at = token.begin + 1; at < token.end; at = literal_at(text, at).span.end) {
    if (at > token.begin + 1 && (is_blank(text[at]) || text[at] == '\r')) return at;
  }
  return std::nullopt;
}

}  // namespace

Offset pattern_end(ItemBuilder& in, Offset begin) {
  const std::string_view text = in.in_sight();
  TokenStream stream(text, begin);
  // A string that lacks its closing quote ends at one in the action, so the blame goes to the first with a blank in it.
  std::optional<Offset> blank_in_string;
  // flex stops at a blank inside a group. If the group closes later on the line, the blank is the mistake.
  std::optional<Offset> blank_in_group;
  const auto unclosed = [&] {
    in.give_up_search();
    return in.line_end(begin);
  };

  for (;;) {
    const Token token = stream.next();
    const Offset end = token.span.end;
    if (token.kind == TokenKind::End) {
      if (stream.extended()) return unclosed();
      if (stream.open_groups() == 0) return end;
      in.examine(in.next_line(end));
      if (!is_blank(in.peek(end))) return blank_in_group.value_or(end);
      if (!blank_in_group) blank_in_group = end;
      stream.skip_to(in.skip_blanks(end));
    } else if (token.kind == TokenKind::Space) {
      if (text[end - 1] == '\n' && in.has(end, "%%")) return unclosed();
    } else if (token.kind == TokenKind::Comment && !token.well_formed) {
      return unclosed();
    } else if (token.kind == TokenKind::String || token.kind == TokenKind::Class) {
      if (token.kind == TokenKind::String && !blank_in_string) blank_in_string = blank_inside(text, token.span);
      if (token.well_formed) continue;
      in.examine(end);
      const auto blank = token.kind == TokenKind::String ? blank_in_string : blank_inside(text, token.span);
      return blank_in_group.value_or(blank.value_or(end));
    }
  }
}

}  // namespace lexlens::flex
