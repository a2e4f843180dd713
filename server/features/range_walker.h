#pragma once

#include "protocol/columns.h"
#include "server/features/snapshot.h"

namespace lexlens {

/// Converts spans that come in file order and do not overlap. It counts columns on from the previous span, so that one
/// long line costs no more than many short ones.
class RangeWalker {
 public:
  explicit RangeWalker(const SpecSnapshot& document)
      : source_(*document.spec->source), encoding_(document.client.encoding()) {}

  lsp::Range next(Span span) { return {walk_to(span.begin), walk_to(span.end)}; }

 private:
  lsp::Position walk_to(Offset offset) {
    if (const std::uint32_t line = source_.line_of(offset); line != position_.line) {
      position_ = {line, 0};
      offset_ = source_.line_start(line);
    }
    position_.character += lsp::width_of(source_[{offset_, offset}], encoding_);
    offset_ = offset;
    return position_;
  }

  const Source& source_;
  lsp::PositionEncoding encoding_;
  Offset offset_ = 0;
  lsp::Position position_;
};

}  // namespace lexlens
