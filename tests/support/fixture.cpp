#include "tests/support/fixture.h"

#include "engine/text/text_edit.h"

namespace lexlens::test {

Fixture::Fixture(std::string_view marked) {
  const auto take = [&](std::string_view sign) {
    const bool found = marked.starts_with(sign);
    if (found) marked.remove_prefix(sign.size());
    return found;
  };
  std::vector<std::size_t> open;
  while (!marked.empty()) {
    const Offset here = narrow(text.size());
    if (take("‸")) {
      cursor = here;
    } else if (take("⟦")) {
      open.push_back(spans.size());
      spans.push_back({here, here});
    } else if (take("⟧")) {
      spans.at(open.at(open.size() - 1)).end = here;
      open.pop_back();
    } else {
      text += marked[0];
      marked.remove_prefix(1);
    }
  }
}

std::string mark(std::string_view text, const std::vector<Span>& spans) {
  std::vector<TextEdit> marks;
  for (const Span span : spans) {
    marks.push_back({{span.begin, span.begin}, "⟦"});
    marks.push_back({{span.end, span.end}, "⟧"});
  }
  return apply_edits(text, marks);
}

}  // namespace lexlens::test
