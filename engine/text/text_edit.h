#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/text/span.h"

namespace lexlens {

struct TextEdit {
  Span span;
  std::string text;

  friend bool operator==(const TextEdit&, const TextEdit&) = default;
};

/// All spans refer to `text` and must not overlap. Insertions at one offset keep their order.
std::string apply_edits(std::string_view text, std::vector<TextEdit> edits);

}  // namespace lexlens
