#include "engine/spec/flex/pattern_errors.h"

#include "engine/spec/flex/definitions.h"
#include "engine/syntax/flex/pattern_extent.h"
#include "engine/text/ascii.h"
#include "engine/text/words.h"

namespace lexlens::flex {
namespace {

Finding error(Span span, std::string message) { return {Code::SyntaxError, span, std::move(message)}; }

/// For an operator that is most likely meant as the character.
Finding error_or_quote(std::string_view text, Span span, std::string_view problem) {
  const std::string in_quotes = concat('"', span.in(text), '"');
  return error(span, concat(problem, " To match it, write `", in_quotes, "`."))
      .with_fix("Put it in quotes", span, in_quotes);
}

Span blanks_at(std::string_view text, Offset at) {
  Span blanks{at, at};
  while (blanks.end < text.size() && is_blank(text[blanks.end])) ++blanks.end;
  return blanks;
}

Fix remove_blanks(std::string_view text) {
  Fix fix{"Remove the blanks"};
  TokenStream stream(text, 0);
  for (Token token = stream.next(); token.span.begin < text.size(); token = stream.next()) {
    if (token.kind != TokenKind::End) continue;
    const Span blanks = blanks_at(text, token.span.begin);
    if (blanks.empty()) break;
    fix.edits.push_back({blanks, ""});
    stream.skip_to(blanks.end);
  }
  return fix;
}

/// For the `{` at `brace`, if it is that of a `\x{e9}` or `\u{1F600}`.
std::optional<Finding> braced_code_point(std::string_view text, Offset brace) {
  Offset close = brace + 1;
  while (close < text.size() && is_hex_digit(text[close])) ++close;
  const std::string_view before = text.substr(0, brace);
  if (!text.substr(close).starts_with('}') || !(before.ends_with("\\x") || before.ends_with("\\u")))
    return std::nullopt;
  return Finding{
      Code::ForeignEscape,
      {brace - 2, close + 1},
      concat("flex has no `\\", before.back(),
             "{...}` escape: it matches bytes. Write the character itself, or each of its bytes as `\\xHH`."),
      Severity::Error};
}

}  // namespace

std::optional<Finding> misspelled_reference(std::string_view text, Offset brace) {
  const std::optional<Span> span = braced_names(text, brace);
  if (!span) return std::nullopt;
  std::string meant;
  for (const char c : span->in(text)) {
    if (!is_blank(c)) meant += c == '|' ? "}|{" : std::string(1, c);
  }
  const bool is_choice = meant.find('|') != std::string::npos;
  if (is_choice) meant = concat('(', meant, ')');
  return error(*span, concat(is_choice ? "Braces hold one name." : "flex allows no blanks in the braces around a name.",
                             " Write ", quoted(meant), '.'))
      .with_fix(concat("Change to ", quoted(meant)), *span, meant);
}

Finding malformed_token(std::string_view text, const Token& token) {
  const Span span = token.span;
  const Span end{span.end, span.end};
  switch (token.kind) {
    case TokenKind::String:
      if (span.size() == 1)
        return error(span, "This quote is never closed. To match it, write `\\\"`.")
            .with_fix("Escape the quote", span, "\\\"");
      return error(span, "This string has no closing quote on its line. To match a quote, write `\\\"`.");
    case TokenKind::Class:
      return error(span, "This class has no closing `]` on its line. To match a bracket, write `\"[\"`.");
    case TokenKind::Count:
      return braced_code_point(text, span.begin)
          .value_or(error(span, "A counted repeat is written `{2}`, `{2,}` or `{2,5}`, without blanks."));
    case TokenKind::Comment: return error({span.begin, span.begin + 2}, "This comment is never closed.");
    default: break;
  }
  const bool looks_around =
      std::string_view("=!<").find(end.begin < text.size() ? text[end.begin] : ' ') != std::string_view::npos;
  return error(span, looks_around
                         ? "flex has no look-ahead or look-behind groups. For `r` followed by `s`, write `r/s`."
                         : "`(?` starts a group with flags, such as `(?i:...)`. The flags are `i`, `s` and `x`.");
}

Finding misplaced_token(std::string_view text, const Token& token) {
  const Span span = token.span;
  const std::string shown = quoted(span.in(text));
  switch (token.kind) {
    case TokenKind::Star:
    case TokenKind::Plus:
    case TokenKind::Question: return error_or_quote(text, span, concat(shown, " has nothing before it to repeat."));
    case TokenKind::Count: return error(span, concat(shown, " has nothing before it to repeat."));
    case TokenKind::Close: return error_or_quote(text, span, "This `)` closes no group.");
    case TokenKind::Bar:
      return error_or_quote(text, span, "`|` needs a pattern on each side; `(a)?` makes `a` optional.");
    case TokenKind::Slash:
      return error_or_quote(
          text, span,
          "`/` starts trailing context, which needs a pattern on each side, once in a rule and outside any group.");
    case TokenKind::LineEnd:
      return error_or_quote(
          text, span,
          "`$` here means the end of a line, which needs a pattern before it, outside any group or trailing context.");
    case TokenKind::LineStart:
      return error_or_quote(text, span,
                            "`^` here means the start of a line, which has to come first in a rule, before a pattern.");
    case TokenKind::ClassDifference:
    case TokenKind::ClassUnion:
      return error(span,
                   concat(shown, " needs a class in brackets on each side; a definition or a group will not do."));
    case TokenKind::EndOfFile: return error(span, "`<<EOF>>` has to be a rule's whole pattern.");
    default: break;
  }
  if (auto reference = text[span.begin] == '{' ? misspelled_reference(text, span.begin) : std::nullopt)
    return std::move(*reference);
  if (text[span.begin] == '{' && name_length(text.substr(span.end)) > 0) {
    return error({span.begin, span.end + name_length(text.substr(span.end))}, "This name has no closing `}`.");
  }
  if (text.substr(span.begin).starts_with("{,"))
    return error(span, "A counted repeat needs its lower bound: `{0,5}`.").with_fix("Add the 0", span, "{0");
  return error_or_quote(text, span, concat("This ", shown, " belongs to no `{NAME}` or `{2,5}`."));
}

Finding stray_blank(std::string_view text, Offset at, PatternRole role, bool in_group) {
  const Span blanks = blanks_at(text, at);
  const std::string_view rest = text.substr(blanks.end);
  if (role == PatternRole::Definition && !in_group && (rest.starts_with("/*") || rest.starts_with("//"))) {
    return error({blanks.end, narrow(text.size())},
                 "A definition runs to the end of its line, so flex takes this comment as part of the pattern. Give it "
                 "a line of its own.");
  }
  if (role == PatternRole::Definition && at == 1 && (text[0] == '=' || text[0] == ':')) {
    return error({0, 1}, concat("A definition is written `NAME pattern`, without `", text[0], "`."))
        .with_fix(concat("Remove the `", text[0], '`'), {0, blanks.end}, "");
  }
  Finding problem = error(blanks, concat("A blank ends the pattern",
                                         in_group ? ", even inside a group" : ", and this definition goes on after it",
                                         ". Remove it, or write `\" \"` to match a blank."));
  problem.fixes.push_back(remove_blanks(text));
  return problem;
}

Finding undefined_definition(std::string_view text, Span reference, std::span<const std::string_view> names) {
  const std::string_view name = referenced_name(text, reference);
  if (const std::string_view before = text.substr(0, reference.begin);
      before.ends_with("\\p") || before.ends_with("\\P")) {
    return {Code::ForeignEscape,
            {reference.begin - 2, reference.end},
            concat("flex has no Unicode properties. It reads a plain `", before.back(),
                   "`, and then looks for a definition named ", quoted(name), '.'),
            Severity::Error};
  }
  if (auto escape = braced_code_point(text, reference.begin)) return std::move(*escape);
  Finding problem{Code::UndefinedDefinition, reference, concat(quoted(name), " is not defined.")};
  const auto nearest = nearest_name(name, names);
  problem.message += nearest ? concat(" Did you mean `{", *nearest, "}`?") : " Define it above the first `%%`.";
  if (!nearest) return problem;
  return std::move(problem).with_fix(concat("Change to `{", *nearest, "}`"), reference, concat('{', *nearest, '}'));
}

}  // namespace lexlens::flex
