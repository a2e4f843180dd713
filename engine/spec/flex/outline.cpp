#include <algorithm>
#include <utility>

#include "engine/spec/flex/causes.h"
#include "engine/spec/flex/passes.h"
#include "engine/text/words.h"

namespace lexlens::flex {
namespace {

/// Reports C code that flex reads as scopes and rules, from the node `first` on. Returns the node to go on with: the
/// one after the code if flex rejects that reading, and `first` if flex gets through.
NodeId report_stray_code(Spec& spec, Misreading stray, NodeId first, PatternCache& patterns) {
  const std::vector<Node>& nodes = spec.tree.nodes;
  bool rejected = false;
  int depth = 0;
  NodeId id = first;
  for (; id < nodes.size() && nodes[id].offset < stray.text.end && nodes[id]->kind != ItemKind::Separator; ++id) {
    const Node& node = nodes[id];
    depth += static_cast<int>(node->kind == ItemKind::ScopeOpen) - static_cast<int>(node->kind == ItemKind::ScopeClose);
    rejected = rejected || has_error(node->problems) ||
               (node->kind == ItemKind::Rule && !node->is_eof_rule &&
                patterns[spec.text(node.at(node->pattern))].parsed.error);
  }
  rejected = rejected || depth != 0;
  if (rejected) stray.finding.severity = Severity::Error;
  spec.problems.push_back(std::move(stray.finding));
  return rejected ? id : first;
}

void check_cut_pattern(Spec& spec, const Node& node, PatternCache& patterns) {
  std::optional<Finding> cut = find_cut_pattern(spec, node, patterns.definitions());
  if (cut && !patterns[spec.text(node.at(node->pattern))].parsed.error) spec.problems.push_back(std::move(*cut));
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
  const std::optional<Misreading> user_code = find_stray_user_code(spec, first);
  NameSet conditions;
  for (const Condition& condition : spec.conditions) conditions.emplace(condition.name);
  // Up to here, a finding has said what is wrong.
  Offset explained = 0;
  const auto report = [&](const Misreading& stray, NodeId id) {
    explained = stray.text.end;
    return report_stray_code(spec, stray, id, patterns);
  };
  for (NodeId id = first; id < nodes.size() && nodes[id]->kind != ItemKind::Separator;) {
    const Node& node = nodes[id];
    if (user_code && node.offset >= std::max(explained, user_code->text.begin)) {
      id = report(*user_code, id);
      continue;
    }
    NodeId next = id + 1;
    while (next < nodes.size() && nodes[next]->kind == ItemKind::Blank) ++next;
    const NodeId own = std::exchange(id, next);
    if (auto pattern = find_pattern_read_as_prefix(spec, node, conditions)) {
      spec.problems.push_back(std::move(*pattern));
      continue;
    }
    take_problems(spec, node);
    check_open_quote(spec, node, next < nodes.size() ? &nodes[next] : nullptr);
    if (node->kind != ItemKind::Blank) outline.push_back(own);
    if (node.offset < explained) continue;
    check_cut_pattern(spec, node, patterns);
    if (next == nodes.size() || (user_code && nodes[next].offset >= user_code->text.begin)) continue;
    if (const auto action = find_stray_action(spec, node, next, patterns.definitions())) id = report(*action, next);
  }
  check_m4_quotes(spec, outline);
  return outline;
}

}  // namespace lexlens::flex
