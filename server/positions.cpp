#include "server/positions.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "engine/text/text_edit.h"

namespace lexlens {

lsp::Position to_position(const Source& source, Offset offset, lsp::PositionEncoding encoding) {
  const std::uint32_t line = source.line_of(offset);
  const Span span = source.line_span(line);
  return {line, lsp::width_of(source[{span.begin, std::min(offset, span.end)}], encoding)};
}

lsp::Range to_range(const Source& source, Span span, lsp::PositionEncoding encoding) {
  return {to_position(source, span.begin, encoding), to_position(source, span.end, encoding)};
}

Offset to_offset(const Source& source, lsp::Position position, lsp::PositionEncoding encoding) {
  const Span line = source.line_span(position.line);
  return line.begin + narrow(lsp::byte_at_column(source[line], position.character, encoding));
}

Span to_span(const Source& source, lsp::Range range, lsp::PositionEncoding encoding) {
  const Offset start = to_offset(source, range.start, encoding);
  const Offset end = to_offset(source, range.end, encoding);
  return {std::min(start, end), std::max(start, end)};
}

// Editors send the edits of a rename or a formatting run from last to first. None of those moves the text before it, so
// they share one line index and one copy of the text.
std::string apply_changes(const Source& source, std::vector<lsp::ContentChange> changes,
                          lsp::PositionEncoding encoding) {
  std::optional<Source> changed;
  const Source* base = &source;
  std::vector<TextEdit> batch;
  const auto locate = [&](const lsp::ContentChange& change) {
    return change.range ? to_span(*base, *change.range, encoding) : Span{0, base->size()};
  };
  for (lsp::ContentChange& change : changes) {
    if (!batch.empty() && locate(change).end >= batch.back().span.begin) {
      base = &changed.emplace(apply_edits(base->text(), std::exchange(batch, {})));
    }
    batch.push_back({locate(change), std::move(change.text)});
  }
  return apply_edits(base->text(), std::move(batch));
}

}  // namespace lexlens
