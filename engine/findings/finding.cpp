#include "engine/findings/finding.h"

#include <algorithm>
#include <utility>

namespace lexlens {

Finding Finding::shifted(Offset by) const {
  Finding moved = *this;
  moved.span = span.shifted(by);
  for (Related& other : moved.related) other.span = other.span.shifted(by);
  for (Fix& fix : moved.fixes) {
    for (TextEdit& edit : fix.edits) edit.span = edit.span.shifted(by);
  }
  return moved;
}

Finding Finding::with_fix(std::string title, Span replaced, std::string text) && {
  fixes.push_back({std::move(title), {{replaced, std::move(text)}}});
  return std::move(*this);
}

bool has_error(const std::vector<Finding>& findings) {
  return std::ranges::find(findings, Severity::Error, &Finding::severity) != findings.end();
}

}  // namespace lexlens
