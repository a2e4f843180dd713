#include <algorithm>
#include <initializer_list>

#include "engine/spec/flex/causes.h"
#include "engine/syntax/flex/action.h"
#include "engine/syntax/flex/c_lexer.h"
#include "engine/syntax/flex/pattern_extent.h"
#include "engine/text/ascii.h"
#include "engine/text/words.h"

namespace lexlens::flex {
namespace {

constexpr Offset kLongestAction = 8192;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

Offset indentation(const Node& node) { return node->prefix ? node->prefix->span.begin : node->pattern.begin; }

/// From the first token of `code` that is no comment to the last.
Span without_comments(const Spec& spec, Span code) {
  const std::string_view text = spec.text({0, code.end});
  Span kept{code.begin, code.begin};
  for (CToken token = next_c_token(text, code.begin); token.kind != CTokenKind::End;
       token = next_c_token(text, token.span.end)) {
    if (token.kind != CTokenKind::Comment) kept = {kept.empty() ? token.span.begin : kept.begin, token.span.end};
  }
  return kept;
}

/// No statement starts like this, so it goes on with an expression.
bool starts_with_operator(std::string_view code) {
  const bool is_binary = code.size() > 1 && (code[1] == '=' || is_blank(code[1]));
  return std::string_view(is_binary ? "=<>,?/%^+-*&!" : "=<>,?").find(code[0]) != std::string_view::npos;
}

/// Whether a rule makes better sense as a C statement, of which flex takes the start for a pattern.
bool reads_as_statement(const Spec& spec, const Node& node, bool follows_statement) {
  if (node->kind != ItemKind::Rule || node->prefix || node->action == ActionKind::Shared) return false;
  const std::string_view head = spec.text(node.at(node->pattern));
  if (head == ";") return only_comments(spec.text(node.at(node->code)));
  const std::size_t name = head.find_first_not_of("+-*");
  if (name > 2 || !is_word_start(head[name])) return false;
  if (head.ends_with(';') || head.starts_with("if(") || head.starts_with("while(")) return true;

  const std::string_view rest = spec.text(without_comments(spec, node.at(node->code)));
  if (head == "else") return follows_statement;
  if (rest.empty()) return false;
  if (is_one_of(head, {"if", "while", "for", "switch"})) return rest[0] == '(' && !rest.starts_with("(void)");
  if (!rest.ends_with(';') || rest[0] == '{') return false;
  if (is_one_of(head, {"return", "BEGIN", "goto"})) {
    // The rule for a keyword has a statement of its own, which mostly names the keyword again.
    const bool names_keyword = std::search(rest.begin(), rest.end(), head.begin(), head.end(),
                                           [](char a, char b) { return to_lower(a) == to_lower(b); }) != rest.end();
    return !names_keyword && !rest.starts_with("return") && !is_one_of(rest, {"ECHO;", "REJECT;"});
  }
  return starts_with_operator(rest) || (rest[0] == '(' && rest.ends_with(");") && !rest.starts_with("(void)"));
}

/// Past the line on which the code at `begin` has closed its braces.
Offset statement_end(const Spec& spec, const Node& node, Offset begin) {
  return scan_action(spec.source->text().substr(0, begin + kLongestAction), begin).end.value_or(node.span().end);
}

/// Whether a scope's brace is that of a `{ NAME }`.
bool starts_reference(const Spec& spec, const Node& scope, Definitions& definitions) {
  const std::optional<Span> names = braced_names(spec.source->text(), scope.at(scope->keyword).begin);
  return names && definitions.find(trimmed(referenced_name(spec.source->text(), *names))) != nullptr;
}

struct Run {
  Offset end = 0;
  std::size_t statements = 0;
  /// A real rule follows that is indented as they are.
  bool among_rules = false;
};

/// The statements from `first` on that are indented further than `rule`.
Run indented_statements(const Spec& spec, const Node& rule, NodeId first) {
  const std::vector<Node>& nodes = spec.tree.nodes;
  Run run;
  for (NodeId id = first; id < nodes.size() && nodes[id].offset < nodes[first].offset + kLongestAction; ++id) {
    const Node& node = nodes[id];
    const bool is_filler = node->kind == ItemKind::Blank || node->kind == ItemKind::Comment;
    if (node.offset < run.end || (is_filler && id > first)) continue;
    if (node->kind != ItemKind::Rule || indentation(node) <= indentation(rule)) break;
    run.among_rules = !reads_as_statement(spec, node, run.statements > 0);
    if (run.among_rules) break;
    run.end = statement_end(spec, node, node.at(node->pattern).begin);
    ++run.statements;
  }
  return run;
}

Fix wrap_in_braces(const Spec& spec, const Node& rule, Span code) {
  const Offset open = rule.at(rule->code).begin;
  const Offset close = without_comments(spec, code).end;
  return {"Put the whole action in braces",
          {{{open, open}, rule->action == ActionKind::None ? " {" : "{ "}, {{close, close}, " }"}}};
}

Fix join(const Spec& spec, const Node& rule, Span code, std::size_t statements) {
  constexpr const char* kTitle = "Join the action to its pattern";
  const Span action = rule.at(rule->code);
  const bool ends_line = !rule->comments.empty() && spec.text(rule.at(rule->comments.back())).starts_with("//");
  if (statements <= 1 && !ends_line) return {kTitle, {{{action.end, code.begin}, " "}}};
  if (!spec.text(code).starts_with('{')) return wrap_in_braces(spec, rule, code);
  return {kTitle, {{{action.begin, action.begin}, "{ "}, {{code.begin, code.begin + 1}, ""}}};
}

Misreading stray(const Spec& spec, Span code, std::string message, Related rule, Fix fix) {
  const Span first_line{code.begin, line_at(spec, code.begin).end};
  Finding finding{.code = Code::DetachedAction,
                  .span = first_line,
                  .message = std::move(message),
                  .related = {std::move(rule)},
                  .fixes = {std::move(fix)}};
  if (const Span rest = without_comments(spec, {std::min(first_line.end, code.end), code.end}); !rest.empty())
    finding.related.push_back({rest, "The code goes on here"});
  return {std::move(finding), code};
}

}  // namespace

std::optional<Misreading> find_stray_action(const Spec& spec, const Node& rule, NodeId next, Definitions& definitions) {
  const Node& node = spec.tree.nodes[next];
  if (rule->kind != ItemKind::Rule || rule->action == ActionKind::Shared || node->prefix) return std::nullopt;
  const bool is_block = node->kind == ItemKind::ScopeOpen && !starts_reference(spec, node, definitions);
  if (!is_block && node->kind != ItemKind::Rule) return std::nullopt;

  const Span pattern = rule.at(rule->pattern);
  const Span action = rule.at(rule->code);
  const Offset begin = node.at(is_block ? node->keyword : node->pattern).begin;
  const Run run = indented_statements(spec, rule, next);
  if (only_comments(spec.text(action))) {
    const bool is_call = node->action == ActionKind::None && spec.text(node.at(node->pattern)).ends_with(");") &&
                         reads_as_statement(spec, node, false);
    if (!is_block && !is_call && run.statements == 0) return std::nullopt;
    const Span code{begin, run.statements > 0 ? run.end : statement_end(spec, node, begin)};
    return stray(spec, code,
                 concat("An action has to start on its pattern's line. As it is, ", quoted(spec.text(pattern)),
                        " does nothing, and flex reads this code as more rules."),
                 {pattern, "This rule has no action"}, join(spec, rule, code, run.statements));
  }

  if (run.statements == 0 || run.among_rules || !rule->problems.empty() || spec.text(action).starts_with("%{"))
    return std::nullopt;
  const Span code{begin, run.end};
  return stray(spec, code,
               concat("The action of ", quoted(spec.text(pattern)),
                      " ends with its line, so flex reads this code as another rule. Put the whole action in braces."),
               {action, "The action is only this"}, wrap_in_braces(spec, rule, code));
}

}  // namespace lexlens::flex
