#include "engine/editing/folding.h"

#include <algorithm>
#include <utility>

#include "engine/editing/c_tokens.h"
#include "engine/editing/places.h"

namespace lexlens::editing {
namespace {

class FoldFinder {
 public:
  explicit FoldFinder(const Spec& spec) : spec_(spec), source_(*spec.source) {}

  std::vector<Fold> find() && {
    for (const flex::Node& node : spec_.tree.nodes) add_node(node);
    for (const Scope& scope : spec_.scopes) add_block(scope.span);
    // Sections come last: the first has no line of its own, and gives way to a block that starts it.
    for (const Span section : section_spans(spec_)) add(section, false);
    std::ranges::stable_sort(found_, {}, &Fold::first_line);
    return nested();
  }

 private:
  void add_node(const flex::Node& node) {
    if (source_.line_of(node.offset) == source_.line_of(node.span().end - 1)) return;
    if (node->kind == flex::ItemKind::Comment) return add(node.span(), true);
    if (node->kind == flex::ItemKind::Rule || (node->kind == flex::ItemKind::Code && !node->keyword.empty()))
      add_block(node.span());
    for (const Span comment : node->comments) add(node.at(comment), true);

    const CTokens tokens(spec_, compiled_code(node));
    std::vector<Offset> open;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (tokens[at] == "{") open.push_back(tokens.span(at).begin);
      if (tokens[at] != "}" || open.empty()) continue;
      add_block({open.back(), tokens.span(at).end});
      open.pop_back();
    }
  }

  void add_block(Span span) {
    span = trimmed_span(spec_, span);
    const Offset last_line = std::max(span.begin, source_.line_start(source_.line_of(span.end)));
    const std::string_view last = spec_.text(trimmed_span(spec_, {last_line, span.end}));
    if (last.starts_with('}') || last.starts_with("%}")) span.end = last_line;
    add(span, false);
  }

  void add(Span span, bool comment) {
    span = trimmed_span(spec_, span);
    const Fold fold{source_.line_of(span.begin), source_.line_of(span.end), comment};
    if (fold.first_line < fold.last_line) found_.push_back(fold);
  }

  /// In `x; } else {` one block ends on the line where the next starts, and has to leave that line to it.
  std::vector<Fold> nested() const {
    std::vector<Fold> kept;
    std::vector<std::size_t> open;
    for (const Fold& fold : found_) {
      if (!kept.empty() && kept.back().first_line == fold.first_line) continue;
      for (; !open.empty() && kept[open.back()].last_line < fold.last_line; open.pop_back()) {
        kept[open.back()].last_line = std::min(kept[open.back()].last_line, fold.first_line - 1);
      }
      open.push_back(kept.size());
      kept.push_back(fold);
    }
    std::erase_if(kept, [](const Fold& fold) { return fold.first_line == fold.last_line; });
    return kept;
  }

  const Spec& spec_;
  const Source& source_;
  std::vector<Fold> found_;
};

}  // namespace

std::vector<Fold> folds(const Spec& spec) { return FoldFinder(spec).find(); }

}  // namespace lexlens::editing
