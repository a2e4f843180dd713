#include <algorithm>

#include "engine/spec/flex/passes.h"
#include "engine/syntax/flex/action.h"
#include "engine/text/ascii.h"
#include "engine/text/words.h"

namespace lexlens::flex {
namespace {

bool has_error(const std::vector<Finding>& problems) {
  return std::ranges::find(problems, Severity::Error, &Finding::severity) != problems.end();
}

/// Where the code begins, if `next` is what the author meant as the action of `rule`, on the line above it.
std::optional<Offset> detached_action(const Spec& spec, const Node& rule, const Node& next) {
  if (rule->kind != ItemKind::Rule || rule->action != ActionKind::None || next->prefix) return std::nullopt;
  if (next->kind == ItemKind::ScopeOpen) return next.at(next->keyword).begin;
  if (next->kind != ItemKind::Rule) return std::nullopt;

  const Offset rule_indent = rule->prefix ? rule->prefix->span.begin : rule->pattern.begin;
  const std::string_view line = trimmed(spec.text(next.span()));
  const std::string_view first = spec.text(next.at(next->pattern));
  const bool is_call = is_word_start(first[0]) && first.find('(') != std::string_view::npos && line.ends_with(");") &&
                       (next->action == ActionKind::None || next->pattern.begin > rule_indent);
  const bool is_statement = next->pattern.begin > rule_indent && line.ends_with(';') &&
                            (first == "return" || first == "BEGIN" || first == "printf" || first.ends_with(';') ||
                             spec.text(next.at(next->code)).starts_with('='));
  return is_call || is_statement ? std::optional(next.at(next->pattern).begin) : std::nullopt;
}

/// flex reads a detached action as a scope and rules. Reports it, and returns the first node to go on with: after the
/// action if flex rejects that reading, and at its start if flex gets through.
NodeId report_detached(Spec& spec, const Node& rule, NodeId first, Offset code, PatternCache& patterns) {
  constexpr std::size_t kLongestAction = 8192;
  const std::vector<Node>& nodes = spec.tree.nodes;
  const ActionExtent extent = scan_action(spec.source->text().substr(0, code + kLongestAction), code);
  const Offset end = extent.end.value_or(nodes[first].span().end);

  bool rejected = false;
  int depth = 0;
  NodeId id = first;
  for (; id < nodes.size() && nodes[id].offset < end && nodes[id]->kind != ItemKind::Separator; ++id) {
    const Node& node = nodes[id];
    depth += static_cast<int>(node->kind == ItemKind::ScopeOpen) - static_cast<int>(node->kind == ItemKind::ScopeClose);
    rejected = rejected || has_error(node->problems) ||
               (node->kind == ItemKind::Rule && !node->is_eof_rule &&
                patterns[spec.text(node.at(node->pattern))].parsed.error);
  }
  rejected = rejected || depth != 0;

  const Span pattern = rule.at(rule->pattern);
  spec.problems.push_back({
      .code = Code::DetachedAction,
      .span = {code, spec.source->line_span(spec.source->line_of(code)).end},
      .message = concat("An action has to start on its pattern's line. As it is, ", quoted(spec.text(pattern)),
                        " does nothing, and flex reads this code as more rules."),
      .severity = rejected ? Severity::Error : Severity::Warning,
      .related = {{pattern, "This rule has no action"}},
      .fixes = {{"Join the action to its pattern", {{{pattern.end, code}, " "}}}},
  });
  return rejected ? id : first;
}

/// A quote left open on an action's last line keeps flex from ending the action, until some other code ends it.
void check_open_quote(Spec& spec, const Node& node, const Node* next) {
  if (node->kind != ItemKind::Rule || !node->open_quote) return;
  if (next != nullptr && (*next)->kind != ItemKind::Rule && (*next)->kind != ItemKind::Separator &&
      !(*next)->open_quote)
    return;
  const Span quote = node.at(*node->open_quote);
  const auto comment =
      std::ranges::find_if(node->comments, [&](Span span) { return span.contains(*node->open_quote); });
  if (comment == node->comments.end()) {
    return spec.problems.push_back({Code::SyntaxError, quote, "This quote is not closed on its line."});
  }
  const Span span = node.at(*comment);
  Finding problem{
      Code::SyntaxError, quote,
      "flex does not know `//` comments, and takes this for a quote that is never closed. Write `/* ... */`."};
  if (spec.text(span).find("*/") == std::string_view::npos) {
    problem.fixes.push_back({"Rewrite as a `/* */` comment", {{span, concat("/*", spec.text(span).substr(2), " */")}}});
  }
  spec.problems.push_back(std::move(problem));
}

/// flex passes its output through m4, whose quotes are `[[` and `]]`, and fails to escape them in code between rules.
void check_m4_quotes(Spec& spec, const Outline& outline) {
  std::vector<Offset> open;
  for (const NodeId id : outline) {
    const Node& node = spec.tree.nodes[id];
    if (node->kind == ItemKind::Rule || node->section != Section::Rules || !node->problems.empty()) continue;
    const std::string_view code = spec.text(node.at(node->code));
    for (Offset at = 0; at + 1 < code.size(); ++at) {
      if (code[at] != code[at + 1] || (code[at] != '[' && code[at] != ']')) continue;
      if (code[at] == '[') open.push_back(node.at(node->code).begin + at);
      if (code[at] == ']' && !open.empty()) open.pop_back();
      ++at;
    }
  }
  for (const Offset at : open) {
    spec.problems.push_back(
        Finding{Code::SyntaxError,
                {at, at + 2},
                "Between rules, a `[[` without a `]]` makes flex fail with \"m4: end of file in string\"."}
            .with_fix("Put a blank between the brackets", {at + 1, at + 1}, " "));
  }
}

}  // namespace

Outline read_outline(Spec& spec, NodeId first, PatternCache& patterns) {
  const std::vector<Node>& nodes = spec.tree.nodes;
  Outline outline;
  for (NodeId id = first; id < nodes.size() && nodes[id]->kind != ItemKind::Separator;) {
    const Node& node = nodes[id];
    NodeId next = id + 1;
    while (next < nodes.size() && nodes[next]->kind == ItemKind::Blank) ++next;
    take_problems(spec, node);
    check_open_quote(spec, node, next < nodes.size() ? &nodes[next] : nullptr);
    if (node->kind != ItemKind::Blank) outline.push_back(id);
    const auto code = next < nodes.size() ? detached_action(spec, node, nodes[next]) : std::nullopt;
    id = code ? report_detached(spec, node, next, *code, patterns) : next;
  }
  check_m4_quotes(spec, outline);
  return outline;
}

}  // namespace lexlens::flex
