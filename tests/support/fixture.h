#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/text/span.h"

namespace lexlens::test {

/// A spec with marks in it: `‸` for a cursor, `⟦` and `⟧` around spans.
struct Fixture {
  explicit Fixture(std::string_view marked);

  /// Without the marks.
  std::string text;
  std::optional<Offset> cursor;
  /// In the order in which they open.
  std::vector<Span> spans;
};

/// The opposite: `text` with `⟦` and `⟧` around the spans, for comparisons that are easy to read when they fail.
std::string mark(std::string_view text, const std::vector<Span>& spans);

}  // namespace lexlens::test
