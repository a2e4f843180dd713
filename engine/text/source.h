#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/text/span.h"

namespace lexlens {

/// An immutable text with its line index. Lines count from 0 and end as editors end them: at LF, CRLF or a lone CR.
class Source {
 public:
  explicit Source(std::string text = {});

  std::string_view text() const { return text_; }
  std::string_view operator[](Span span) const { return span.in(text_); }
  Offset size() const { return narrow(text_.size()); }

  std::uint32_t line_count() const { return narrow(line_starts_.size()); }
  std::uint32_t line_of(Offset offset) const;
  /// The end of the text for a line past the last.
  Offset line_start(std::uint32_t line) const { return line < line_count() ? line_starts_[line] : size(); }
  /// Without the line's terminator.
  Span line_span(std::uint32_t line) const;
  /// The terminator to write in new lines: the one that ends the first line.
  std::string_view newline() const;

 private:
  std::string text_;
  std::vector<Offset> line_starts_;
};

}  // namespace lexlens
