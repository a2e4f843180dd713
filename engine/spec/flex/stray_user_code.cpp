#include <algorithm>
#include <array>

#include "engine/spec/flex/causes.h"
#include "engine/syntax/flex/c_lexer.h"
#include "engine/syntax/flex/pattern_lexer.h"
#include "engine/text/ascii.h"
#include "engine/text/words.h"

namespace lexlens::flex {
namespace {

constexpr auto kTypeWords = std::to_array<std::string_view>(
    {"bool", "char", "const", "double", "extern", "float", "int", "long", "static", "struct", "unsigned", "void"});
constexpr auto kStatementWords = std::to_array<std::string_view>({"for", "if", "return", "switch", "while"});
constexpr auto kUsualFunctions = std::to_array<std::string_view>({"main", "yyerror", "yywrap"});

bool is_in(const auto& words, std::string_view word) { return std::ranges::find(words, word) != words.end(); }

enum class Declares : std::uint8_t { Nothing, Variable, Function };

/// What the text at `begin` declares, read as C.
Declares declaration_at(const Spec& spec, Offset begin) {
  constexpr Offset kLongestHeader = 400;
  const std::string_view text = spec.source->text().substr(0, begin + kLongestHeader);
  CToken token = next_c_token(text, begin);
  const auto spelled = [&] { return token.span.in(text); };
  const auto is_word_or = [&](std::string_view marks) {
    return token.kind == CTokenKind::Word ||
           (token.kind == CTokenKind::Punctuation && marks.find(spelled()) != std::string_view::npos);
  };

  const std::string_view first = spelled();
  if (!is_in(kTypeWords, first) && !is_in(kUsualFunctions, first)) return Declares::Nothing;
  std::string_view name;
  for (; is_word_or("*"); token = next_c_token(text, token.span.end)) {
    name = spelled();
    if (is_in(kStatementWords, name)) return Declares::Nothing;
  }
  // A name in capitals is a macro in the action of a rule for the keyword.
  if (is_in(kTypeWords, name) || std::ranges::none_of(name, is_lower)) return Declares::Nothing;
  if (spelled() == ";" || spelled() == "=" || spelled() == "[")
    return name == first || name.starts_with("yy") ? Declares::Nothing : Declares::Variable;
  if (spelled() != "(") return Declares::Nothing;

  do {
    token = next_c_token(text, token.span.end);
  } while (is_word_or("*&,[].:"));
  if (spelled() != ")") return Declares::Nothing;
  do {
    token = next_c_token(text, token.span.end);
  } while (token.kind == CTokenKind::Comment);
  const bool has_body = spelled() == "{" && next_token(text, token.span.begin, false, false).kind == TokenKind::Brace;
  const bool is_old_style = name == "main" && is_in(kTypeWords, spelled());
  return has_body || is_old_style ? Declares::Function : Declares::Nothing;
}

bool is_unindented_rule(const Node& node) { return node->kind == ItemKind::Rule && node->pattern.begin == 0; }

/// No line of C starts like this.
bool is_real_rule(const Spec& spec, const Node& node) {
  const std::string_view text = spec.text(node.span());
  return is_unindented_rule(node) && (std::string_view("\"[\\.^").find(text[0]) != std::string_view::npos ||
                                      next_token(text, 0, false, false).kind == TokenKind::Reference);
}

/// What stands before the first function of the user code.
bool leads_up_to_function(const Spec& spec, const Node& node) {
  if (node->kind == ItemKind::Comment) return !node->problems.empty();
  const std::string_view text = spec.text(node.span());
  return is_unindented_rule(node) && (text.starts_with("#include <") || text.starts_with("#include \"") ||
                                      declaration_at(spec, node.offset) == Declares::Variable);
}

bool is_failed_separator(const Spec& spec, const Node& node) {
  const std::string_view line = trimmed(spec.text(node.span()));
  return node->kind == ItemKind::Rule && (line == "%" || line == "%%" || line == "% %");
}

}  // namespace

std::optional<Misreading> find_stray_user_code(const Spec& spec, NodeId first) {
  if (spec.separators.size() != 1) return std::nullopt;
  const std::vector<Node>& nodes = spec.tree.nodes;
  std::optional<NodeId> function;
  for (NodeId id = narrow(nodes.size()); id > first && !is_real_rule(spec, nodes[id - 1]); --id) {
    const Node& node = nodes[id - 1];
    if (is_unindented_rule(node) && declaration_at(spec, node.offset) == Declares::Function) function = id - 1;
  }
  if (!function) return std::nullopt;

  Offset begin = nodes[*function].offset;
  NodeId id = *function;
  for (; id > first; --id) {
    if (nodes[id - 1]->kind == ItemKind::Blank) continue;
    if (!leads_up_to_function(spec, nodes[id - 1])) break;
    begin = nodes[id - 1].offset;
  }

  Finding finding{Code::SyntaxError, line_at(spec, nodes[*function].offset),
                  "flex reads this function as rules. C code goes below a second `%%`", Severity::Warning};
  if (id > first && is_failed_separator(spec, nodes[id - 1])) {
    const Span mark = line_at(spec, nodes[id - 1].offset);
    begin = mark.begin;
    finding.message += concat(", and line ", spec.line_number(mark), " is none: it needs `%%` in column one.");
    finding.fixes.push_back({"Write `%%` in column one", {{mark, "%%"}}});
  } else {
    finding.message += " line.";
    finding.fixes.push_back({"Add the missing `%%`", {{{begin, begin}, concat("%%", spec.source->newline())}}});
  }
  const Span code{begin, spec.source->size()};
  finding.related.push_back({code, "All of this is in the rules section"});
  return Misreading{std::move(finding), code};
}

}  // namespace lexlens::flex
