#include "engine/editing/selection.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "engine/editing/c_tokens.h"
#include "engine/editing/places.h"

namespace lexlens::editing {
namespace {

void add_pattern_spans(const Spec& spec, const flex::Node& node, std::vector<Span>& spans) {
  using flex::TokenKind;
  std::vector<Offset> groups;
  TokenKind previous = TokenKind::End;
  for (const flex::Token& token : pattern_tokens(spec, node)) {
    const Span span = token.span;
    if (token.kind == TokenKind::Character && previous == TokenKind::Character) {
      spans.back().end = span.end;
    } else if (token.kind == TokenKind::Character || token.kind == TokenKind::Escape) {
      spans.push_back(span);
    } else if (token.kind == TokenKind::Reference || (token.kind == TokenKind::String && token.well_formed)) {
      spans.insert(spans.end(), {{span.begin + 1, span.end - 1}, span});
    } else if (token.kind == TokenKind::Class) {
      for (const flex::ClassMember& member : class_content(spec, token).members) {
        if (member.kind != flex::ClassMember::Kind::Single) spans.push_back(member.span);
      }
      spans.push_back(span);
    } else if (token.kind == TokenKind::Open) {
      groups.push_back(span.end);
    } else if (token.kind == TokenKind::Close && !groups.empty()) {
      spans.push_back({groups.back(), span.begin});
      groups.pop_back();
    }
    previous = token.kind;
  }

  const Span whole = node.at(node->pattern);
  spans.push_back(whole);
  const Pattern* pattern = pattern_at(spec, node.offset);
  if (pattern == nullptr) return;
  for (const Part& part : pattern->parts) {
    if (part.kind != Part::Kind::Character) spans.push_back(part.span.shifted(whole.begin));
  }
  for (const Alternative& alternative : pattern->alternatives) spans.push_back(alternative.span.shifted(whole.begin));
}

void add_code_spans(const Spec& spec, const flex::Node& node, std::vector<Span>& spans) {
  struct Bracket {
    Span opener;
    /// Where the statement or argument that is being read begins.
    Offset statement = 0;
  };
  const Span code = compiled_code(node);
  const CTokens tokens(spec, code);
  std::vector<Bracket> open{{Span(), code.begin}};
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Span span = tokens.span(at);
    if (tokens.kind(at) != flex::CTokenKind::Punctuation) {
      spans.push_back(span);
    } else if (is_one_of(tokens[at], {"(", "[", "{"})) {
      open.push_back({span, span.end});
    } else if (is_one_of(tokens[at], {")", "]", "}"}) && open.size() > 1) {
      spans.push_back(trimmed_span(spec, {open.back().opener.end, span.begin}));
      spans.push_back({open.back().opener.begin, span.end});
      open.pop_back();
    }
    if (is_one_of(tokens[at], {";", "}"}))
      spans.push_back(trimmed_span(spec, {std::exchange(open.back().statement, span.end), span.end}));
  }
  for (const Span comment : node->comments) spans.push_back(node.at(comment));
  spans.push_back(code);
}

std::vector<Span> spans_around(const Spec& spec, const flex::Node& node) {
  std::vector<Span> spans = section_spans(spec);
  spans.push_back({0, spec.source->size()});
  for (const Scope& scope : spec.scopes) spans.push_back(trimmed_span(spec, scope.span));
  spans.push_back(trimmed_span(spec, node.span()));
  spans.push_back(node.at(node->name));
  for (const Span name : node->names) spans.push_back(node.at(name));
  for (const flex::Option& option : node->options) spans.push_back(node.at(option.span));
  if (node->prefix) {
    for (const Span name : node->prefix->names) spans.push_back(node.at(name));
    spans.push_back(node.at(node->prefix->span));
  }
  if (node->kind == flex::ItemKind::Rule) spans.push_back(rule_head(node));
  add_pattern_spans(spec, node, spans);
  add_code_spans(spec, node, spans);
  return spans;
}

}  // namespace

std::vector<Span> selections_at(const Spec& spec, Offset cursor) {
  const flex::Node* node = node_at(spec, cursor);
  if (node == nullptr) return {};
  std::vector<Span> spans = spans_around(spec, *node);
  std::erase_if(spans, [&](Span span) { return span.empty() || !span.touches(cursor); });
  // Between two pieces, the cursor belongs to the one after it.
  const auto starts_here = [&](Span span) { return span.begin == cursor; };
  if (std::ranges::any_of(spans, starts_here)) std::erase_if(spans, [&](Span span) { return span.end == cursor; });
  std::ranges::sort(spans, {}, [](Span span) { return std::tuple(span.size(), span.begin); });

  std::vector<Span> chain;
  for (const Span span : spans) {
    if (chain.size() == kMostSelections) break;
    if (chain.empty() || (span != chain.back() && span.contains(chain.back()))) chain.push_back(span);
  }
  return chain;
}

}  // namespace lexlens::editing
