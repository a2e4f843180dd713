#pragma once

#include "engine/text/source.h"
#include "protocol/columns.h"
#include "protocol/types.h"

// Between the engine's byte offsets and lines and columns. Positions outside the text clamp to it.
namespace lexlens {

lsp::Position to_position(const Source& source, Offset offset, lsp::PositionEncoding encoding);
lsp::Range to_range(const Source& source, Span span, lsp::PositionEncoding encoding);

Offset to_offset(const Source& source, lsp::Position position, lsp::PositionEncoding encoding);
/// The ends may come in either order.
Span to_span(const Source& source, lsp::Range range, lsp::PositionEncoding encoding);

/// The text after the changes, each of which refers to the result of those before it.
std::string apply_changes(const Source& source, std::vector<lsp::ContentChange> changes,
                          lsp::PositionEncoding encoding);

}  // namespace lexlens
