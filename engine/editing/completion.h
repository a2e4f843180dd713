#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/spec/spec.h"

namespace lexlens::editing {

struct Completion {
  enum class Kind : std::uint8_t { Definition, Condition, Option, Keyword, Class, Variable, Macro, Function };
  Kind kind = Kind::Keyword;
  std::string label;
  /// What it replaces: a part of one line that touches the cursor.
  Span span;
  /// What goes before the cursor, and what goes after it.
  std::string text;
  std::string text_after;
  /// One line of plain text.
  std::string detail;
  /// Markdown with nothing but code spans in it. None of it comes from the spec.
  std::string documentation;

  bool is_api() const { return kind == Kind::Variable || kind == Kind::Macro || kind == Kind::Function; }
};

enum class Asked : std::uint8_t {
  /// The user asked, or is typing a word.
  Outright,
  /// The editor asks because a mark such as `{` was typed. The next key may be Enter, so a doubtful list does harm.
  ByMark,
};

/// What can stand at the cursor. Editors narrow the list to what has been typed, but flex's API is narrowed here: an
/// empty list lets them offer the C code's own words.
std::vector<Completion> completions_at(const Spec& spec, Offset cursor, Asked asked = Asked::Outright);

}  // namespace lexlens::editing
