#include "engine/editing/places.h"

#include <algorithm>

#include "engine/text/ascii.h"

namespace lexlens::editing {

const flex::Node* node_at(const Spec& spec, Offset offset) {
  const std::optional<flex::NodeId> id = spec.tree.node_at(offset);
  return id ? &spec.tree.nodes[*id] : nullptr;
}

Span trimmed_span(const Spec& spec, Span span) {
  const std::string_view text = spec.source->text();
  while (!span.empty() && is_space(text[span.end - 1])) --span.end;
  while (!span.empty() && is_space(text[span.begin])) ++span.begin;
  return span;
}

std::vector<Span> section_spans(const Spec& spec) {
  if (spec.tree.nodes.empty()) return {};
  std::vector<Span> sections{{0, spec.source->size()}};
  for (const Span separator : spec.separators) {
    sections.back().end = separator.begin;
    sections.push_back({separator.begin, spec.source->size()});
  }
  for (Span& section : sections) section = trimmed_span(spec, section);
  return sections;
}

Span rule_head(const flex::Node& node) {
  return node.at({node->prefix ? node->prefix->span.begin : node->pattern.begin, node->pattern.end});
}

std::vector<const RuleSite*> rule_sites(const Spec& spec) {
  std::vector<const RuleSite*> sites;
  sites.reserve(spec.rules.size() + spec.eof_rules.size());
  for (const Rule& rule : spec.rules) sites.push_back(&rule);
  for (const EofRule& rule : spec.eof_rules) sites.push_back(&rule);
  std::ranges::inplace_merge(sites, sites.begin() + static_cast<std::ptrdiff_t>(spec.rules.size()), {},
                             &RuleSite::node);
  return sites;
}

Span compiled_code(const flex::Node& node) {
  return node.at(node->action == flex::ActionKind::Shared ? Span{node->code.begin, node->code.begin} : node->code);
}

std::vector<flex::Token> pattern_tokens(const Spec& spec, const flex::Node& node) {
  const Span pattern = node.at(node->pattern);
  const std::string_view text = spec.text(pattern);
  std::vector<flex::Token> tokens = flex::tokenize(text);
  // The rest is a half-typed rule, a comment, or a definition for use in a `(?x: )` group.
  for (Offset at = tokens.empty() ? 0 : tokens.back().span.end; at < text.size(); at = tokens.back().span.end) {
    tokens.push_back(flex::next_token(text, at, /*extended=*/true, /*at_start=*/false));
  }
  for (flex::Token& token : tokens) token.span = token.span.shifted(pattern.begin);
  return tokens;
}

std::optional<flex::Token> pattern_token_at(const Spec& spec, const flex::Node& node, Offset offset) {
  if (!node.at(node->pattern).contains(offset)) return std::nullopt;
  for (const flex::Token& token : pattern_tokens(spec, node)) {
    if (token.span.contains(offset)) return token;
  }
  return std::nullopt;
}

flex::ClassContent class_content(const Spec& spec, const flex::Token& token) {
  return flex::read_class(spec.source->text().substr(0, token.span.end), token);
}

const Pattern* pattern_at(const Spec& spec, Offset offset) {
  if (const std::optional<RuleId> rule = spec.rule_at(offset)) return spec.rules[*rule].pattern.get();
  const std::optional<flex::NodeId> node = spec.tree.node_at(offset);
  if (!node) return nullptr;
  const auto found = std::ranges::lower_bound(spec.definitions, *node, {}, &Definition::node);
  return found != spec.definitions.end() && found->node == *node ? found->pattern.get() : nullptr;
}

}  // namespace lexlens::editing
