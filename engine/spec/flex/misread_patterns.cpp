#include <algorithm>
#include <array>

#include "engine/spec/flex/causes.h"
#include "engine/spec/flex/definitions.h"
#include "engine/syntax/flex/pattern_lexer.h"
#include "engine/text/ascii.h"
#include "engine/text/words.h"

namespace lexlens::flex {
namespace {

Offset skip_blanks(std::string_view text, Offset at) {
  return narrow(std::min(text.find_first_not_of(" \t", at), text.size()));
}

bool starts_block_or_return(std::string_view code) { return code.starts_with('{') || code.starts_with("return"); }

/// Where the piece of a pattern at `at` ends, if the text there looks like one rather than like code.
std::optional<Offset> piece_end(Definitions& definitions, std::string_view code, Offset at) {
  const std::string_view rest = code.substr(at);
  TokenStream stream(code, at);
  Token token = stream.next();
  const bool is_reference = token.kind == TokenKind::Reference;
  if (is_reference ? definitions.find(referenced_name(code, token.span)) == nullptr
                   : rest.empty() || std::string_view("\"[\\.(*+?").find(rest[0]) == std::string_view::npos)
    return std::nullopt;
  // C++ has attributes and lambdas.
  if (rest.starts_with("[&") || rest.starts_with("[=") || rest.starts_with("[]") ||
      (rest.starts_with("[[") && !rest.starts_with("[[:")))
    return std::nullopt;
  for (; token.kind != TokenKind::End; token = stream.next()) {
    if (!token.well_formed || token.kind == TokenKind::Brace || code[token.span.begin] == ';') return std::nullopt;
  }
  return stream.open_groups() == 0 ? std::optional(token.span.end) : std::nullopt;
}

/// The second word of `end if { ... }`. In C, these need something else after them.
std::optional<Offset> keyword_end(std::string_view code) {
  constexpr auto kKeywords = std::to_array<std::string_view>({"case", "for", "if", "switch", "while"});
  const Offset end = name_length(code);
  const bool found = std::ranges::find(kKeywords, code.substr(0, end)) != kKeywords.end();
  return found && starts_block_or_return(code.substr(skip_blanks(code, end))) ? std::optional(end) : std::nullopt;
}

/// Whether the text after `<NAME>` and a blank is an action, rather than a pattern or the rules of a scope.
bool starts_like_action(std::string_view code) {
  const std::string_view line = trimmed(code.substr(0, code.find('\n')));
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  if (line.starts_with('{')) return next_token(line, 0, false, false).kind == TokenKind::Brace && line.ends_with('}');
  const Offset name = name_length(word);
  return word == "return" || word.ends_with(';') || (name > 0 && word.substr(name).starts_with("(\""));
}

}  // namespace

std::optional<Finding> find_cut_pattern(const Spec& spec, const Node& rule, Definitions& definitions) {
  if (rule->action != ActionKind::Code || rule->is_eof_rule || !rule->problems.empty()) return std::nullopt;
  const Span pattern = rule.at(rule->pattern);
  const Span action = rule.at(rule->code);
  const std::string_view code = spec.text(action);

  Fix fix{"Match the blank", {{{pattern.end, action.begin}, "\" \""}}};
  std::optional<Offset> end = keyword_end(code);
  if (!end) {
    end = piece_end(definitions, code, 0);
    if (!end) return std::nullopt;
    fix = {"Remove the blanks", {{{pattern.end, action.begin}, ""}}};
    while (const auto further = piece_end(definitions, code, skip_blanks(code, *end))) {
      fix.edits.push_back({Span{*end, skip_blanks(code, *end)}.shifted(action.begin), ""});
      end = further;
    }
    const bool may_be_c = code[0] == '(' || code[0] == '*' || code[0] == '+';
    if (may_be_c && !starts_block_or_return(code.substr(skip_blanks(code, *end)))) return std::nullopt;
  }
  if (*end == code.size() && !rule->prefix && name_length(spec.text(pattern)) == pattern.size()) {
    return Finding{Code::SyntaxError,
                   {pattern.begin, action.end},
                   "This looks like a definition, and flex reads it as a rule. Definitions go above the first `%%`.",
                   Severity::Warning};
  }
  return Finding{.code = Code::DetachedAction,
                 .span = {action.begin, action.begin + *end},
                 .message = concat("The blank ends the pattern at ", quoted(spec.text(pattern)),
                                   ", so flex takes this for C code. Remove the blank, or write `\" \"` to match one."),
                 .related = {{pattern, "The pattern is only this"}},
                 .fixes = {std::move(fix)}};
}

std::optional<Finding> find_pattern_read_as_prefix(const Spec& spec, const Node& node, const NameSet& conditions) {
  if (node->kind != ItemKind::Prefix || node->prefix->names.size() != 1 || node->code.empty()) return std::nullopt;
  const Span span = node.at(node->prefix->span);
  const std::string_view name = spec.text(node.at(node->prefix->names[0]));
  const bool is_eof = name == "EOF" || name == "eof";
  if ((!is_eof && !starts_like_action(spec.text(node.at(node->code)))) || conditions.contains(name))
    return std::nullopt;
  const std::string meant = is_eof ? "<<EOF>>" : concat('"', spec.text(span), '"');
  return Finding{
      Code::UndeclaredCondition, span,
      concat("flex reads ", quoted(spec.text(span)), " as a start condition, which is not declared. To match ",
             is_eof ? "the end of the input" : "this text", ", write ", quoted(meant), '.')}
      .with_fix(concat("Change to ", quoted(meant)), span, meant);
}

}  // namespace lexlens::flex
