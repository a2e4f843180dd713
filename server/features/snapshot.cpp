#include "server/features/snapshot.h"

#include "server/positions.h"

namespace lexlens {

Offset SpecSnapshot::offset(lsp::Position position) const {
  return to_offset(*spec->source, position, client.encoding());
}

Span SpecSnapshot::span(lsp::Range range) const { return to_span(*spec->source, range, client.encoding()); }

lsp::Position SpecSnapshot::position(Offset offset) const {
  return to_position(*spec->source, offset, client.encoding());
}

lsp::Range SpecSnapshot::range(Span span) const { return to_range(*spec->source, span, client.encoding()); }

std::vector<lsp::TextEdit> SpecSnapshot::edits(std::span<const TextEdit> edits) const {
  std::vector<lsp::TextEdit> converted;
  converted.reserve(edits.size());
  for (const TextEdit& edit : edits) converted.push_back({range(edit.span), edit.text});
  return converted;
}

}  // namespace lexlens
