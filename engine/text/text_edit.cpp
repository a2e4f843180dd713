#include "engine/text/text_edit.h"

#include <algorithm>

namespace lexlens {

std::string apply_edits(std::string_view text, std::vector<TextEdit> edits) {
  std::ranges::stable_sort(edits, {}, &TextEdit::span);
  std::string result;
  Offset copied = 0;
  for (const TextEdit& edit : edits) {
    result += Span{copied, edit.span.begin}.in(text);
    result += edit.text;
    copied = edit.span.end;
  }
  result += text.substr(copied);
  return result;
}

}  // namespace lexlens
