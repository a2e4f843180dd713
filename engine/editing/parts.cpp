#include "engine/editing/parts.h"

#include "engine/editing/places.h"

namespace lexlens::editing {
namespace {

/// The side of a rule's `/` that holds `offset`.
std::optional<PatternPiece> side_of_slash(const Spec& spec, const flex::Node& node, const Pattern& pattern,
                                          Offset offset) {
  const Span whole = node.at(node->pattern);
  for (const flex::Token& token : pattern_tokens(spec, node)) {
    if (token.kind != flex::TokenKind::Slash) continue;
    if (offset == token.span.begin) break;
    if (offset > token.span.begin) return PatternPiece{{token.span.end, whole.end}, pattern.trail};
    return PatternPiece{{whole.begin, token.span.begin}, pattern.head};
  }
  return std::nullopt;
}

}  // namespace

std::optional<PatternPiece> piece_at(const Spec& spec, Offset offset) {
  const Pattern* pattern = pattern_at(spec, offset);
  if (pattern == nullptr) return std::nullopt;
  const flex::Node& node = *node_at(spec, offset);
  const Span whole = node.at(node->pattern);
  if (!whole.contains(offset)) return std::nullopt;

  for (const Part& part : pattern->parts) {
    const Span span = part.span.shifted(whole.begin);
    const bool plain_character = part.kind == Part::Kind::Character && span.size() == 1;
    if (!span.contains(offset) || plain_character) continue;
    if (part.kind == Part::Kind::Reference || span == whole) return std::nullopt;
    return PatternPiece{span, part.regex};
  }
  // An alternative's expression includes the trailing context, which its text does not.
  if (pattern->trail) return side_of_slash(spec, node, *pattern, offset);
  for (const Alternative& alternative : pattern->alternatives) {
    const Span span = alternative.span.shifted(whole.begin);
    if (span.contains(offset) && pattern->alternatives.size() > 1) return PatternPiece{span, alternative.regex};
  }
  return std::nullopt;
}

}  // namespace lexlens::editing
