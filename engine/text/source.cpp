#include "engine/text/source.h"

#include <algorithm>
#include <utility>

namespace lexlens {

Source::Source(std::string text) : text_(std::move(text)), line_starts_{0} {
  // Two searches for one byte each are vectorised; one search for either byte is not.
  const std::string_view all = text_;
  std::size_t feed = all.find('\n');
  std::size_t carriage = all.find('\r');
  while (feed != carriage) {
    if (feed < carriage) {
      line_starts_.push_back(narrow(feed + 1));
      feed = all.find('\n', feed + 1);
    } else {
      if (feed != carriage + 1) line_starts_.push_back(narrow(carriage + 1));
      carriage = all.find('\r', carriage + 1);
    }
  }
}

std::uint32_t Source::line_of(Offset offset) const {
  return narrow(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin() - 1);
}

Span Source::line_span(std::uint32_t line) const {
  if (line >= line_count()) return {size(), size()};
  Span span{line_start(line), line_start(line + 1)};
  if (!span.empty() && text_[span.end - 1] == '\n') --span.end;
  if (!span.empty() && text_[span.end - 1] == '\r') --span.end;
  return span;
}

std::string_view Source::newline() const { return text().substr(line_span(0).end).starts_with("\r\n") ? "\r\n" : "\n"; }

}  // namespace lexlens
